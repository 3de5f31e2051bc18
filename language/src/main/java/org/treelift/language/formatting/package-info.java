/** Lays a model's text out. Only the space between tokens changes. */
@NullMarked
package org.treelift.language.formatting;

import org.jspecify.annotations.NullMarked;
