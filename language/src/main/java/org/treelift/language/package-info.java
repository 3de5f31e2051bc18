/** The modelling language. {@link org.treelift.language.ModelLoader} is the way in from outside an editor. */
@NullMarked
package org.treelift.language;

import org.jspecify.annotations.NullMarked;
