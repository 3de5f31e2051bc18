/** Xtext's generator interface, on top of the library. */
@NullMarked
package org.treelift.language.generator;

import org.jspecify.annotations.NullMarked;
