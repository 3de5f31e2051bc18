/** What expressions evaluate to, and the operations on it. Nothing here knows the syntax tree. */
@NullMarked
package org.treelift.language.value;

import org.jspecify.annotations.NullMarked;
