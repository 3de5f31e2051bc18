/** Reads GasLib's networks and nominations. */
@NullMarked
package org.treelift.format.gas;

import org.jspecify.annotations.NullMarked;
