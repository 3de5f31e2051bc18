/** Writes a certificate while a search runs, in the format of docs/certificate-format.md. It checks nothing. */
@NullMarked
package org.treelift.proof;

import org.jspecify.annotations.NullMarked;
