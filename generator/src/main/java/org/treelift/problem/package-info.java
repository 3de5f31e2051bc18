/** The immutable problem that every reader produces, and its builder. Public API. */
@NullMarked
package org.treelift.problem;

import org.jspecify.annotations.NullMarked;
