/** The entry point of {@code treelift}. It runs one command, and prints its report as text or as JSON. */
@NullMarked
package org.treelift.cli;

import org.jspecify.annotations.NullMarked;
