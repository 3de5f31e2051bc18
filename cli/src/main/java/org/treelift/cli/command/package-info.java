/** The commands, with their flags and the files that they read. Each returns a {@code Report}. */
@NullMarked
package org.treelift.cli.command;

import org.jspecify.annotations.NullMarked;
