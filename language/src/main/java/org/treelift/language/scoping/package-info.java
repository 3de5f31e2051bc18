/** Which declaration a name means. */
@NullMarked
package org.treelift.language.scoping;

import org.jspecify.annotations.NullMarked;
