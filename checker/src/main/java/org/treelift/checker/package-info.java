/**
 * Checks a certificate, as docs/certificate-format.md specifies it. {@link org.treelift.checker.Checker} reads the steps, and is
 * the place to begin. Nothing here is shared with the solver.
 */
@NullMarked
package org.treelift.checker;

import org.jspecify.annotations.NullMarked;
