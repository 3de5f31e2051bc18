/** What surrounds the generated parser: limits before it, and plain messages and values after it. */
@NullMarked
package org.treelift.language.syntax;

import org.jspecify.annotations.NullMarked;
