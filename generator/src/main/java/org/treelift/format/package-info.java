/** The registry of model formats. Each kind of file has its reader or writer in a package below this one. */
@NullMarked
package org.treelift.format;

import org.jspecify.annotations.NullMarked;
