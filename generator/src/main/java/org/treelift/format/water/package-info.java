/** Reads EPANET's input files, and writes results back into them. */
@NullMarked
package org.treelift.format.water;

import org.jspecify.annotations.NullMarked;
