/** The time, size and threads that a run may use. */
@NullMarked
package org.treelift.budget;

import org.jspecify.annotations.NullMarked;
