/** Messages that name a place in the user's files. Public API. */
@NullMarked
package org.treelift.diagnostic;

import org.jspecify.annotations.NullMarked;
