/** Bounds a problem whose reals follow from a few integers each, by min-sum over tables of costs. */
@NullMarked
package org.treelift.bounding.costs;

import org.jspecify.annotations.NullMarked;
