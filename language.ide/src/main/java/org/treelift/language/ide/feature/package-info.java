/** One class for each thing that an editor can ask. */
@NullMarked
package org.treelift.language.ide.feature;

import org.jspecify.annotations.NullMarked;
