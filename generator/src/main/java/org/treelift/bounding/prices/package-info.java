/** Bounds a problem of any length by its Lagrangian, at the multipliers of a local optimum. */
@NullMarked
package org.treelift.bounding.prices;

import org.jspecify.annotations.NullMarked;
