/** The running program: its output streams, its time limit, Ctrl-C and a full heap. */
@NullMarked
package org.treelift.cli.process;

import org.jspecify.annotations.NullMarked;
