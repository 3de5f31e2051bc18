/** The PACE challenge's formats: {@code .gr} for graphs and {@code .td} for tree decompositions. */
@NullMarked
package org.treelift.format.pace;

import org.jspecify.annotations.NullMarked;
