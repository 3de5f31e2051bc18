/** Runs the stages from a problem to its tables. */
@NullMarked
package org.treelift.compiler;

import org.jspecify.annotations.NullMarked;
