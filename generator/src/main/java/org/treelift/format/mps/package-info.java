/** Free MPS. */
@NullMarked
package org.treelift.format.mps;

import org.jspecify.annotations.NullMarked;
