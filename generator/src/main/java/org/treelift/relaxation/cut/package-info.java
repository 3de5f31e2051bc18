/** Families of cutting planes, one to a file. */
@NullMarked
package org.treelift.relaxation.cut;

import org.jspecify.annotations.NullMarked;
