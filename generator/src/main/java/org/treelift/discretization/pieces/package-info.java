/** Tuples as polytopes: the data of the LP that carries the model. */
@NullMarked
package org.treelift.discretization.pieces;

import org.jspecify.annotations.NullMarked;
