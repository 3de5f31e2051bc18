/** The page that {@code --html} writes: one file of HTML, SVG and CSS, with no script and no link. */
@NullMarked
package org.treelift.cli.html;

import org.jspecify.annotations.NullMarked;
