/** The answer to a problem, and its verification. Public API. */
@NullMarked
package org.treelift.solution;

import org.jspecify.annotations.NullMarked;
