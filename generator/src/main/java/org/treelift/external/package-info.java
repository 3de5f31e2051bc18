/** Solvers that run as other programs. */
@NullMarked
package org.treelift.external;

import org.jspecify.annotations.NullMarked;
