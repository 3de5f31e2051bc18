/** Writes imported problems in the modelling language. */
@NullMarked
package org.treelift.format.npo;

import org.jspecify.annotations.NullMarked;
