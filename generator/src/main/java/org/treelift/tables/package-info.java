/** Bag tables: their cells, their enumeration, and the dynamic program over them. */
@NullMarked
package org.treelift.tables;

import org.jspecify.annotations.NullMarked;
