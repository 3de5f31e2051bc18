/** Text as people save it, and output files that appear whole. */
@NullMarked
package org.treelift.format.text;

import org.jspecify.annotations.NullMarked;
