/** An open model: its text, its names, and what each name stands for. */
@NullMarked
package org.treelift.language.ide.document;

import org.jspecify.annotations.NullMarked;
