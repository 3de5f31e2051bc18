/** The solution files of LP and MIP solvers. */
@NullMarked
package org.treelift.format.solution;

import org.jspecify.annotations.NullMarked;
