/** Bounds a polynomial problem over one box by a small linear relaxation. Every bound is safe against rounding. */
@NullMarked
package org.treelift.relaxation;

import org.jspecify.annotations.NullMarked;
