/** Dynamic programming along a chain of stages, each of which is solved by a nested search. */
@NullMarked
package org.treelift.bounding.stages;

import org.jspecify.annotations.NullMarked;
