/** Units of measure: their symbols, how they are written, and how they combine. */
@NullMarked
package org.treelift.language.unit;

import org.jspecify.annotations.NullMarked;
