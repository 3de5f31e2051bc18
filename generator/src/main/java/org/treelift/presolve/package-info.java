/** Bounds that the constraints imply, and the reductions that follow. Nothing here looks at the objective's direction. */
@NullMarked
package org.treelift.presolve;

import org.jspecify.annotations.NullMarked;
