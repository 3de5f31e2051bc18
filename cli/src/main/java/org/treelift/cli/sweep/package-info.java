/** Solves a model for each row of a table, on one machine or on a cluster. */
@NullMarked
package org.treelift.cli.sweep;

import org.jspecify.annotations.NullMarked;
