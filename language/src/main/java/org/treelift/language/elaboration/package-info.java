/** Expands a model's syntax tree and data into the generator's problem. */
@NullMarked
package org.treelift.language.elaboration;

import org.jspecify.annotations.NullMarked;
