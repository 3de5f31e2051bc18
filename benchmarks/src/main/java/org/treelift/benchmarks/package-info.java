/** Measurements that need the library's internals. */
@NullMarked
package org.treelift.benchmarks;

import org.jspecify.annotations.NullMarked;
