/** The language server. */
@NullMarked
package org.treelift.language.ide;

import org.jspecify.annotations.NullMarked;
