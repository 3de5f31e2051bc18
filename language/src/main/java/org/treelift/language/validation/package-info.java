/** The checks of a model, which the editor and the command line share. */
@NullMarked
package org.treelift.language.validation;

import org.jspecify.annotations.NullMarked;
