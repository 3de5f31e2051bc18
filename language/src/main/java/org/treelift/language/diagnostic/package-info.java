/** The codes, limits and places of the language's diagnostics. */
@NullMarked
package org.treelift.language.diagnostic;

import org.jspecify.annotations.NullMarked;
