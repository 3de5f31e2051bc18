package org.treelift.cli.report;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** One table of results. */
public record ResultTable(String name, List<String> header, List<Row> rows) {
    /** Its keys, and then its numbers. One that is not known is NaN. */
    record Row(List<IndexedName.Key> keys, List<Double> numbers) {}

    /** A spreadsheet shows these as they are written. */
    private static final Pattern PLAIN_NUMBER = Pattern.compile("(?=.{1,15}$)(?!-0$)-?(0|[1-9]\\d*)(\\.\\d*[1-9])?");

    static boolean isNumber(IndexedName.Key key) {
        return !key.quoted() && PLAIN_NUMBER.matcher(key.text()).matches();
    }

    /** The start of its name, in at most so many letters. The suffix of a table of duals stays. */
    String shortName(int letters) {
        String suffix = name.endsWith(ResultTables.DUALS) ? ResultTables.DUALS : "";
        String stem = name.substring(0, name.length() - suffix.length());
        return stem.substring(0, stem.offsetByCodePoints(0, Math.min(letters, stem.codePointCount(0, stem.length()))))
                + suffix;
    }

    /** Windows, macOS and spreadsheets take names that differ in case or in composition for one. A repeated name gets a tilde and a number. */
    static String distinct(String name, Map<String, Integer> uses) {
        int use = uses.merge(
                Normalizer.normalize(name, Normalizer.Form.NFKD)
                        .toUpperCase(Locale.ROOT)
                        .toLowerCase(Locale.ROOT),
                1,
                Integer::sum);
        return use == 1 ? name : name + "~" + use;
    }
}
