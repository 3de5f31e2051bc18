/** Tables and the network, from the model's own rows or from CSV files as people save them. */
@NullMarked
package org.treelift.language.data;

import org.jspecify.annotations.NullMarked;
