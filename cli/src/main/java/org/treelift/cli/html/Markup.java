package org.treelift.cli.html;

import com.google.common.html.HtmlEscapers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds well-formed HTML. All text and attribute values are escaped here, so no name can become an element. */
final class Markup {
    /** What XML forbids, and the marks that would reverse the text around a name. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}\\x{FFFE}\\x{FFFF}&&[^\\n]]");

    private final StringBuilder html = new StringBuilder();
    private final Deque<String> unclosed = new ArrayDeque<>();

    /** The attributes are names and values in turn. A double is a coordinate, and keeps one decimal. Null leaves one out. */
    Markup open(String tag, @Nullable Object... attributes) {
        start(tag, attributes).append('>');
        unclosed.push(tag);
        return this;
    }

    Markup empty(String tag, @Nullable Object... attributes) {
        start(tag, attributes).append("/>");
        return this;
    }

    Markup close() {
        html.append("</").append(unclosed.pop()).append('>');
        return this;
    }

    Markup element(String tag, String text, @Nullable Object... attributes) {
        open(tag, attributes);
        html.append(escape(text));
        return close();
    }

    /** Only for the page's own style sheet and script, which may not be escaped. */
    Markup verbatim(String tag, String code, @Nullable Object... attributes) {
        open(tag, attributes);
        html.append(code);
        return close();
    }

    Markup table(List<String> headings, List<List<String>> rows) {
        open("div", "class", "scroll").open("table").open("tr");
        headings.forEach(heading -> element("th", heading));
        close();
        for (List<String> row : rows) {
            open("tr");
            row.forEach(cell -> element("td", cell));
            close();
        }
        return close().close();
    }

    private StringBuilder start(String tag, @Nullable Object[] attributes) {
        html.append('<').append(tag);
        for (int k = 0; k < attributes.length; k += 2) {
            Object given = attributes[k + 1];
            if (given != null) {
                String value = given instanceof Double number ? Numbers.coordinate(number) : escape(given.toString());
                html.append(' ')
                        .append(attributes[k])
                        .append("=\"")
                        .append(value)
                        .append('"');
            }
        }
        return html;
    }

    private static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(UNPRINTABLE.matcher(text).replaceAll("?"));
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
