package org.treelift.cli.report;

import java.util.List;
import java.util.stream.Collectors;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;

/** Diagnostics as the workflow commands that GitHub Actions turns into annotations, one a line. */
public final class GithubAnnotations {
    private GithubAnnotations() {}

    public static String of(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(GithubAnnotations::command).collect(Collectors.joining());
    }

    private static String command(Diagnostic diagnostic) {
        Origin origin = diagnostic.origin();
        StringBuilder line = new StringBuilder("::")
                .append(diagnostic.severity() == Diagnostic.Severity.NOTE ? "notice" : Json.word(diagnostic.severity()))
                .append(' ');
        if (!origin.file().isEmpty()) {
            line.append("file=" + property(ReportedPath.of(origin.file()).text()) + ",");
        }
        if (origin.line() > 0) {
            line.append("line=" + origin.line() + ",");
        }
        if (origin.line() > 0 && origin.column() > 0) {
            int last = origin.column() + Math.max(1, origin.length()) - 1;
            line.append("col=" + origin.column() + ",endColumn=" + last + ",");
        }
        String hint = diagnostic.hint().isEmpty() ? "" : "\nhint: " + diagnostic.hint();
        line.append("title=" + property(diagnostic.code()) + "::" + data(diagnostic.message() + hint));
        return Summary.printable(line.toString()) + "\n";
    }

    private static String data(String text) {
        return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
