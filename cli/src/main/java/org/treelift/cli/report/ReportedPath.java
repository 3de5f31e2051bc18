package org.treelift.cli.report;

import com.google.common.net.PercentEscaper;
import java.io.File;
import java.nio.file.Path;

/** A file as a code host finds it: relative to the working folder if it lies there, with forward slashes. */
record ReportedPath(Path path) {
    private static final PercentEscaper URI_PATH = new PercentEscaper("/-._~", false);

    static ReportedPath of(String file) {
        Path here = Path.of("").toAbsolutePath();
        Path whole = here.resolve(file).normalize();
        return new ReportedPath(whole.startsWith(here) ? here.relativize(whole) : whole);
    }

    String text() {
        return path.toString().isEmpty() ? "." : path.toString().replace(File.separatorChar, '/');
    }

    String uri() {
        return path.isAbsolute() ? path.toUri().toASCIIString() : URI_PATH.escape(text());
    }
}
