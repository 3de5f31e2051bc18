/** The library's entry point, {@link org.treelift.Treelift}, with its settings and results. */
@NullMarked
package org.treelift;

import org.jspecify.annotations.NullMarked;
