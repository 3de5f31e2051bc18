/** What a command has to say, as text, JSON, SARIF or GitHub annotations. */
@NullMarked
package org.treelift.cli.report;

import org.jspecify.annotations.NullMarked;
