package org.treelift.cli.html;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.treelift.cli.report.ShellWords;

/**
 * What a page is the result of.
 *
 * @param parameters those that were set with -D
 * @param words of the command line
 */
public record Invocation(Path file, Map<String, String> parameters, List<String> words) {
    void write(Markup page) {
        page.open("p", "class", "source").element("span", String.valueOf(file.getFileName()));
        parameters.forEach((name, value) -> page.element("span", name + " = " + value));
        page.element("code", words.stream().map(ShellWords::quoted).collect(Collectors.joining(" ", "treelift ", "")))
                .close();
    }
}
