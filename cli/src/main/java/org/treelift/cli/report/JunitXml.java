package org.treelift.cli.report;

import com.google.common.escape.Escaper;
import com.google.common.xml.XmlEscapers;
import java.util.List;
import java.util.Locale;
import org.treelift.diagnostic.Diagnostic;

/** Examinations in the XML that CI servers read as test results: a suite for each file. */
public final class JunitXml {
    private static final Escaper ATTRIBUTE = XmlEscapers.xmlAttributeEscaper();
    private static final Escaper CONTENT = XmlEscapers.xmlContentEscaper();

    private JunitXml() {}

    public static String of(String command, List<Examination> examinations) {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<testsuites")
                .append(totals("treelift " + command, examinations))
                .append(">\n");
        for (Examination each : examinations) {
            String file = ReportedPath.of(each.file().toString()).text();
            xml.append("  <testsuite").append(totals(file, List.of(each))).append(">\n");
            each.cases().forEach(question -> testcase(xml, file, question));
            List<Diagnostic> others = each.found().stream()
                    .filter(found -> each.cases().stream()
                            .noneMatch(question -> question.failures().contains(found)))
                    .toList();
            if (!others.isEmpty()) {
                xml.append("    <system-out>").append(text(others)).append("</system-out>\n");
            }
            xml.append("  </testsuite>\n");
        }
        return xml.append("</testsuites>\n").toString();
    }

    private static String totals(String name, List<Examination> examinations) {
        List<Examination.Case> cases =
                examinations.stream().flatMap(each -> each.cases().stream()).toList();
        return attribute("name", name)
                + attribute("tests", cases.size())
                + attribute(
                        "failures",
                        cases.stream().filter(Examination.Case::failed).count())
                + attribute("errors", 0)
                + attribute(
                        "skipped",
                        cases.stream().filter(Examination.Case::skipped).count())
                + attribute(
                        "time",
                        String.format(
                                Locale.ROOT,
                                "%.3f",
                                examinations.stream()
                                        .mapToDouble(Examination::seconds)
                                        .sum()));
    }

    private static void testcase(StringBuilder xml, String file, Examination.Case question) {
        xml.append("    <testcase")
                .append(attribute("classname", file))
                .append(attribute("name", question.name()))
                .append(attribute("file", file));
        if (question.failed()) {
            Diagnostic first = question.failures().get(0);
            xml.append(">\n      <failure")
                    .append(attribute("type", first.code()))
                    .append(attribute("message", first.message()))
                    .append('>')
                    .append(text(question.failures()))
                    .append("</failure>\n    </testcase>\n");
        } else {
            xml.append(question.skipped() ? "><skipped/></testcase>\n" : "/>\n");
        }
    }

    private static String attribute(String name, Object value) {
        return " " + name + "=\"" + ATTRIBUTE.escape(value.toString()) + "\"";
    }

    private static String text(List<Diagnostic> found) {
        return CONTENT.escape(DiagnosticText.of(found));
    }
}
