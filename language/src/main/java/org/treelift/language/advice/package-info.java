/** Warnings about what is legal but seldom meant, for a model that has no errors. */
@NullMarked
package org.treelift.language.advice;

import org.jspecify.annotations.NullMarked;
