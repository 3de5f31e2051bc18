/** CPLEX LP. */
@NullMarked
package org.treelift.format.lp;

import org.jspecify.annotations.NullMarked;
