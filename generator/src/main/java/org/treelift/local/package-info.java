/** A sparse local solver, for incumbents and polishing. No bound depends on it. */
@NullMarked
package org.treelift.local;

import org.jspecify.annotations.NullMarked;
