/** Sparse linear algebra. */
@NullMarked
package org.treelift.algebra;

import org.jspecify.annotations.NullMarked;
