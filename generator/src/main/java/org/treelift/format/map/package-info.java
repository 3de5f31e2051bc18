/** The map file, which carries all that decoding needs. */
@NullMarked
package org.treelift.format.map;

import org.jspecify.annotations.NullMarked;
