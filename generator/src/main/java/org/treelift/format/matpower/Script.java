package org.treelift.format.matpower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.format.matpower.Tokens.Kind;
import org.treelift.format.matpower.Tokens.Token;

/** Runs a case file. Every statement is evaluated or refused: skipping one would give a different network. */
final class Script {
    /** Fields by which MATPOWER's extensions change the problem. */
    private static final Set<String> EXTENSIONS = Set.of(
            "A",
            "l",
            "u",
            "N",
            "fparm",
            "H",
            "Cw",
            "z0",
            "zl",
            "zu",
            "if",
            "reserves",
            "softlims",
            "userfcn",
            "user_constraints");

    private static final int COPIES_PER_ENTRY = 64;

    private final Tokens tokens;
    private final Map<String, Matrix> values = new HashMap<>();
    private final Expressions expressions;
    private String result = "mpc";

    Script(String text, String file) {
        tokens = new Tokens(text, file);
        expressions = new Expressions(tokens, values);
        if (more() && atWord("function")) {
            header();
        }
        while (more()) {
            statement();
            endOfStatement();
        }
    }

    /** A numeric field of the case that the file returns. */
    @Nullable
    Matrix field(String name) {
        return values.get(result + "." + name);
    }

    private boolean more() {
        while (atSeparator()) {
            tokens.take();
        }
        return tokens.peek().kind() != Kind.END;
    }

    private boolean atSeparator() {
        return tokens.peek().is("\n") || tokens.peek().is(";") || tokens.peek().is(",");
    }

    private void endOfStatement() {
        if (!atSeparator() && tokens.peek().kind() != Kind.END) {
            throw tokens.unexpected("the end of the statement");
        }
    }

    private boolean atWord(String word) {
        return tokens.peek().kind() == Kind.NAME && tokens.peek().text().equals(word);
    }

    private void header() {
        Origin origin = tokens.take().origin();
        boolean bracketed = tokens.skip("[");
        result = tokens.name().text();
        if (bracketed && !tokens.skip("]")) {
            throw oldVersion(origin);
        }
        tokens.expect("=");
        tokens.name();
        if (tokens.skip("(")) {
            tokens.expect(")");
        }
        endOfStatement();
    }

    private void statement() {
        Origin origin = tokens.peek().origin();
        if (tokens.skip("[")) {
            columnNames();
        } else if (atWord("define_constants")) {
            tokens.take();
            ColumnNames.all().forEach((name, value) -> values.put(name, Matrix.scalar(value, origin)));
        } else if (atWord("end") || atWord("return")) {
            finish();
        } else {
            assignment(origin);
        }
    }

    private void finish() {
        Token word = tokens.take();
        if (more() && word.text().equals("return") && atWord("end")) {
            tokens.take();
        }
        if (more()) {
            throw Tokens.refusal(tokens.peek().origin(), "it follows '" + word.text() + "'");
        }
    }

    private void columnNames() {
        List<String> names = new ArrayList<>();
        while (!tokens.skip("]")) {
            names.add(tokens.skip("~") ? "~" : tokens.name().text());
            tokens.skip(",");
        }
        tokens.expect("=");
        Token function = tokens.name();
        List<Integer> outputs = List.copyOf(ColumnNames.of(function.text()).values());
        if (outputs.isEmpty() || names.size() > outputs.size() || names.contains(result)) {
            throw Tokens.refusal(
                    function.origin(), "these are not the outputs of idx_bus, idx_brch, idx_gen or idx_cost");
        }
        for (int k = 0; k < names.size(); k++) {
            values.put(names.get(k), Matrix.scalar(outputs.get(k), function.origin()));
        }
    }

    private void assignment(Origin origin) {
        String name = expressions.path();
        String field = name.startsWith(result + ".") ? name.substring(result.length() + 1) : "";
        if (EXTENSIONS.contains(field)) {
            throw TreeliftException.invalid(
                    "unsupported-extension",
                    origin,
                    name + " extends the optimal power flow in a way that Treelift does not model",
                    "remove it, run convert --to npo, and add the extension to that model");
        }
        boolean partial = values.containsKey(name) && tokens.skip("(");
        if (name.equals(result) || (!partial && !tokens.skip("="))) {
            throw Tokens.refusal(origin, "only assignments of numbers, matrices and their parts are supported");
        }
        if (partial) {
            assignPart(name, origin);
        } else if (field.equals("version")) {
            if (!Set.of("'2'", "\"2\"", "2").contains(tokens.take().text())) {
                throw oldVersion(origin);
            }
        } else if (!field.equals("dcline")
                && (tokens.peek().kind() == Kind.TEXT || tokens.peek().is("{"))) {
            labels();
            values.remove(name);
        } else {
            values.put(name, expressions.evaluate());
        }
    }

    private void assignPart(String name, Origin origin) {
        Matrix whole = expressions.value(name, origin);
        int[] rows = expressions.subscript(whole.height(), ",");
        int[] columns = expressions.subscript(whole.width(), ")");
        tokens.expect("=");
        // The whole matrix is copied, which is far quicker than computing it.
        expressions.spend((long) rows.length * columns.length + whole.size() / COPIES_PER_ENTRY, origin);
        values.put(name, whole.withPart(rows, columns, expressions.evaluate(), origin));
    }

    /** Passes over a text or a cell array of literals, such as the buses' names. */
    private void labels() {
        if (tokens.take().kind() == Kind.TEXT) {
            return;
        }
        while (!tokens.skip("}")) {
            if (tokens.peek().kind() != Kind.TEXT && tokens.peek().kind() != Kind.NUMBER && !atSeparator()) {
                throw tokens.unexpected("a quoted text or '}'");
            }
            tokens.take();
        }
    }

    private static TreeliftException oldVersion(Origin origin) {
        return TreeliftException.invalid(
                "unsupported-version",
                origin,
                "only version 2 of the case format is supported",
                "load the case in MATPOWER and write it again with savecase");
    }
}
