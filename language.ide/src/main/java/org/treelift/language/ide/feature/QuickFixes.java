package org.treelift.language.ide.feature;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.language.advice.Silence;
import org.treelift.language.diagnostic.Code;
import org.treelift.language.diagnostic.Spelling;
import org.treelift.language.ide.document.Snapshot;
import org.treelift.language.ide.document.StatementSpan;
import org.treelift.language.ide.document.Token;

/** Mends the common slips. */
public final class QuickFixes {
    private static final Pattern SUGGESTION = Pattern.compile("did you mean '(.*)'\\?");
    private static final Pattern MISSING = Pattern.compile("'(.)' is missing after");
    private static final Pattern DIGIT_THEN_FACTOR = Pattern.compile("[0-9)]([ \\t]*)[\\p{L}_(]");

    /** Signs from other languages, the longer before those that they start with. */
    private static final List<Map.Entry<String, String>> SIGNS = List.of(
            Map.entry("**", "^"),
            Map.entry("=<", "<="),
            Map.entry("=>", ">="),
            Map.entry("=", "=="),
            Map.entry("≤", "<="),
            Map.entry("≥", ">="),
            Map.entry("−", "-"));

    private static final Pattern IMPORT = Pattern.compile("add '(import .*)'");

    private record Fix(String title, TextEdit edit, boolean preferred) {}

    private final Snapshot snapshot;
    private final Diagnostic finding;
    private final int start;

    private QuickFixes(Snapshot snapshot, Diagnostic finding) {
        this.snapshot = snapshot;
        this.finding = finding;
        start = snapshot.lines().offset(snapshot.lines().range(finding.origin()).getStart());
    }

    /** The fixes for the findings on the lines asked about. */
    public static List<Either<Command, CodeAction>> of(Snapshot snapshot, CodeActionParams params) {
        String uri = params.getTextDocument().getUri();
        Range asked = params.getRange();
        return snapshot.analysis().diagnostics().stream()
                .filter(finding -> snapshot.analysis().linkTo(finding.origin()).isEmpty())
                .filter(finding -> asked.getStart().getLine() < finding.origin().line()
                        && finding.origin().line() <= asked.getEnd().getLine() + 1)
                .map(finding -> new QuickFixes(snapshot, finding))
                .flatMap(fixes -> fixes.all().map(fix -> Either.<Command, CodeAction>forRight(fixes.action(fix, uri))))
                .toList();
    }

    private CodeAction action(Fix fix, String uri) {
        CodeAction action = new CodeAction(fix.title());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(Markers.marker(snapshot, finding)));
        action.setIsPreferred(fix.preferred());
        action.setEdit(new WorkspaceEdit(Map.of(uri, List.of(fix.edit()))));
        return action;
    }

    private Stream<Fix> all() {
        return finding.severity() == Diagnostic.Severity.WARNING
                ? Stream.concat(remedies(), Stream.of(silence()))
                : remedies();
    }

    private Stream<Fix> remedies() {
        Matcher suggestion = SUGGESTION.matcher(finding.hint());
        if (suggestion.matches()) {
            return (finding.code().equals(Code.UNKNOWN_UNIT.id())
                            ? unit(suggestion.group(1))
                            : spelling(suggestion.group(1)))
                    .stream();
        }
        Matcher library = IMPORT.matcher(finding.hint());
        if (library.matches()) {
            return Stream.of(importing(library.group(1)));
        }
        int end = start + finding.origin().length();
        String marked =
                snapshot.text().substring(start, Math.min(end, snapshot.text().length()));
        return switch (finding.code()) {
            case "syntax-error" -> omission().or(this::sign).or(this::product).stream();
            case "missing-header" -> Stream.of(fix("Add a header", 0, 0, snapshot.keywords().model + " unnamed;\n"));
            case "root-without-parentheses" ->
                whole(marked, fix("Put the exponent in parentheses", start, end, "(" + marked + ")"));
            case "angle-in-degrees" ->
                whole(
                        marked,
                        fix(
                                "Convert to radians",
                                start,
                                end,
                                (marked.matches("[\\w.\\[\\], ]+") ? marked : "(" + marked + ")") + "*pi/180"));
            case "fixed-integer" -> notInteger().stream();
            case "duplicate-constraint" ->
                statement().map(span -> fix("Remove the constraint", span.start(), span.end(), "")).stream();
            default -> Stream.empty();
        };
    }

    /** A finding is marked only as far as the end of its first line. */
    private Stream<Fix> whole(String marked, Fix fix) {
        return start + marked.length() < snapshot.lines().end(snapshot.lines().line(start))
                ? Stream.of(fix)
                : Stream.empty();
    }

    private Optional<StatementSpan> statement() {
        return snapshot.statements().stream()
                .filter(span -> span.start() <= start && start < span.end())
                .findFirst();
    }

    private Optional<Fix> notInteger() {
        return statement().stream()
                .flatMap(span -> span.tokens().stream())
                .filter(token -> token.start() > start && token.is(snapshot.keywords().integer))
                .findFirst()
                .map(token -> fix(
                        "Make it a real variable",
                        token.start(),
                        snapshot.text().startsWith(" ", token.end()) ? token.end() + 1 : token.end(),
                        ""));
    }

    private Fix importing(String statement) {
        StatementSpan first = snapshot.statements().get(0);
        boolean header = first.tokens().get(0).is(snapshot.keywords().model);
        int at = header ? first.end() : first.start();
        return fix("Add '" + statement + "'", at, at, header ? "\n" + statement : statement + "\n");
    }

    private Fix silence() {
        int line = snapshot.lines().offset(new Position(snapshot.lines().line(start), 0));
        String indent = snapshot.text().substring(line, start).replaceFirst("(?s)\\S.*", "");
        return new Fix(
                "Ignore " + finding.code() + " on this line",
                new TextEdit(snapshot.lines().range(line, line), indent + Silence.comment(finding.code()) + "\n"),
                false);
    }

    private Optional<Fix> unit(String meant) {
        Matcher symbol = Pattern.compile("(?i)(?<!\\p{L})" + Pattern.quote(meant) + "(?!\\p{L})")
                .matcher(snapshot.text())
                .region(start, start + finding.origin().length());
        return symbol.find()
                ? Optional.of(fix("Change to '" + meant + "'", symbol.start(), symbol.end(), meant))
                : Optional.empty();
    }

    /** The finding may cover a whole expression or edge, and its message quotes the word at fault. */
    private Optional<Fix> spelling(String meant) {
        boolean attribute = finding.code().equals(Code.UNKNOWN_ATTRIBUTE.id());
        int line = snapshot.lines().line(start);
        List<Token> quoted = snapshot.code().stream()
                .filter(token -> token.start() >= start && snapshot.lines().line(token.start()) == line)
                .filter(token -> finding.message().contains("'" + token.unquoted() + "'"))
                .filter(token ->
                        Spelling.nearest(token.unquoted(), List.of(meant)).isPresent())
                .toList();
        return quoted.stream()
                .filter(token ->
                        attribute && token.start() < start + finding.origin().length())
                .reduce((base, afterDot) -> afterDot)
                .or(() -> quoted.stream().findFirst())
                .map(token -> fix(
                        "Change to '" + meant + "'",
                        token.start(),
                        token.end(),
                        snapshot.keywords().spell(meant)));
    }

    /** The parser may stop one token before the sign that its message names, or at the second star. */
    private Optional<Fix> sign() {
        return snapshot.code().stream()
                .filter(token -> token.start() >= start)
                .limit(2)
                .filter(token -> finding.message().contains("'" + token.text() + "'"))
                .map(token -> snapshot.text().startsWith("**", token.start() - 1) ? token.start() - 1 : token.start())
                .flatMap(at -> signAt(at).stream())
                .findFirst();
    }

    private Optional<Fix> signAt(int at) {
        String text = snapshot.text();
        return SIGNS.stream()
                .filter(sign -> text.startsWith(sign.getKey(), at) && !text.startsWith("==", at))
                .findFirst()
                .map(sign -> fix(
                        "Change '%s' to '%s'".formatted(sign.getKey(), sign.getValue()),
                        at,
                        at + sign.getKey().length(),
                        sign.getValue()));
    }

    private Optional<Fix> omission() {
        Matcher missing = MISSING.matcher(finding.message());
        int end = start + finding.origin().length();
        return missing.find()
                ? Optional.of(fix("Insert '" + missing.group(1) + "'", end, end, missing.group(1)))
                : Optional.empty();
    }

    /** The error is at the second factor or, where {@code 2e} looks like an exponent, at the number. */
    private Optional<Fix> product() {
        int end = start + finding.origin().length();
        int lineStart = snapshot.lines().offset(new Position(snapshot.lines().line(start), 0));
        return DIGIT_THEN_FACTOR
                .matcher(snapshot.text())
                .region(lineStart, Math.min(end + 1, snapshot.text().length()))
                .results()
                .filter(found -> found.end(1) >= start && !endsName(found.start()))
                .findFirst()
                .map(found -> fix("Insert '*'", found.start(1), found.end(1), "*"));
    }

    private boolean endsName(int offset) {
        return snapshot.tokens().stream()
                .anyMatch(token -> token.start() <= offset
                        && offset < token.end()
                        && snapshot.keywords().isName(token.text()));
    }

    private Fix fix(String title, int from, int to, String text) {
        return new Fix(title, new TextEdit(snapshot.lines().range(from, to), text), true);
    }
}
