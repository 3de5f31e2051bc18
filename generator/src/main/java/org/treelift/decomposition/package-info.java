/** Graphs, their tree decompositions, and the search for a good one. */
@NullMarked
package org.treelift.decomposition;

import org.jspecify.annotations.NullMarked;
