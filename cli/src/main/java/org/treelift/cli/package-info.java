/** The {@code treelift} commands. Each returns a {@code Report}, which {@code Main} prints as text or as JSON. */
@NullMarked
package org.treelift.cli;

import org.jspecify.annotations.NullMarked;
