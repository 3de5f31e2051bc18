/** Two solvers for LPs with bounded columns, and the bound that their multipliers prove. */
@NullMarked
package org.treelift.relaxation.lp;

import org.jspecify.annotations.NullMarked;
