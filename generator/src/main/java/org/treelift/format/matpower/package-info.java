/** Reads MATPOWER case files, which are small MATLAB programs. */
@NullMarked
package org.treelift.format.matpower;

import org.jspecify.annotations.NullMarked;
