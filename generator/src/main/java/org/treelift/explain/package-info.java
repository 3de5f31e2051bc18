/** How wide a problem is, why, and how large its LP would be. */
@NullMarked
package org.treelift.explain;

import org.jspecify.annotations.NullMarked;
