/** SCIP's PIP format: CPLEX LP with polynomials. */
@NullMarked
package org.treelift.format.pip;

import org.jspecify.annotations.NullMarked;
