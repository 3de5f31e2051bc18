package org.treelift.language.ide.feature;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treelift.language.npo.UserFunction;
import org.treelift.language.scoping.Library;
import org.treelift.language.syntax.Keywords;
import org.treelift.language.value.Aggregator;
import org.treelift.language.value.Builtin;

/** The built-in words, each with a snippet and a line of help. */
final class Vocabulary {
    /** {@code snippet} is in the protocol's syntax, where {@code ${1:name}} is a place to fill in. */
    record Word(String name, String snippet, String help) {
        String plain() {
            return snippet.replaceAll("\\$\\{\\d:([^}]*)}", "$1").replace("$0", "");
        }
    }

    static final List<Word> OPTIONS = List.of(
            word("epsilon", "The tolerance of a fixed discretization"),
            word("gap", "Refine until this relative gap is proven"),
            word("bits", "Cut each real variable into 2^bits cells"),
            word("method", "pieces, cells or grid"));

    static final List<Word> METHODS = List.of(
            word("pieces", "Polytopes that enclose the model: an LP whose costs and rows may be changed"),
            word("cells", "Intervals that enclose the model"),
            word("grid", "Points of a binary grid"));

    static final List<Word> LIBRARIES =
            Library.NAMES.stream().map(name -> word(name, "A bundled library")).toList();

    static final List<Word> CONSTANTS =
            List.of(word("pi", "π, rounded to a double"), word("inf", "Infinity, for a bound that is left open"));

    static final List<Word> FUNCTIONS =
            Arrays.stream(Builtin.values()).map(Vocabulary::function).toList();

    private final Keywords keywords;

    Vocabulary(Keywords keywords) {
        this.keywords = keywords;
    }

    List<Word> statements() {
        return List.of(
                phrase(keywords.model, "${1:name};", "The header"),
                phrase(
                        keywords.importWord,
                        "\"${1:shared.npo}\";",
                        "The declarations of another file, or of a bundled library"),
                phrase(keywords.option, "${1:epsilon} = ${2:0.05};", "A tolerance or the method"),
                phrase(keywords.param, "${1:n} = ${2:10};", "Data"),
                phrase(keywords.set, "${1:T} = ${2:1..10};", "An ordered set"),
                phrase(keywords.let, "${1:f} = ${2:expression};", "An expression, substituted where it is used"),
                phrase(
                        keywords.report,
                        "${1:loss} = ${2:expression};",
                        "An expression whose value is given with the answer"),
                phrase(keywords.function, "${1:f}(${2:x}) = ${3:expression};", "An expression with arguments"),
                phrase(keywords.assertWord, "${1:name}: ${2:condition};", "A check of the data or of the answer"),
                phrase(keywords.variable, "${1:x} " + keywords.in + " [${2:0}, ${3:1}];", "A real variable"),
                new Word(
                        keywords.variable + " " + keywords.binary,
                        "%s ${1:z} %s;".formatted(keywords.variable, keywords.binary),
                        "A variable that is 0 or 1"),
                new Word(
                        keywords.variable + " " + keywords.integer,
                        "%s ${1:k} %s %s [${2:0}, ${3:10}];"
                                .formatted(keywords.variable, keywords.integer, keywords.in),
                        "An integer variable"),
                phrase(keywords.minimize, "${1:cost}: ${2:expression};", "The objective"),
                phrase(keywords.maximize, "${1:value}: ${2:expression};", "The objective"),
                phrase(keywords.constraint, "${1:name}: ${2:condition};", "One constraint"),
                new Word(
                        keywords.constraint + " for each",
                        "%s ${1:name}[${2:i} %s ${3:T}]: ${4:condition};".formatted(keywords.constraint, keywords.in),
                        "A constraint for each element of a set"),
                phrase(
                        keywords.network,
                        "{\n  " + keywords.vertices + " ${1:Nodes} { ${2:a; b;} }\n  " + keywords.edges
                                + " ${3:Links} { ${4:a -> b;} }\n}",
                        "Vertices and edges"),
                phrase(keywords.table, "${1:Items}(${2:weight})" + source("items.csv"), "Rows with attributes"),
                new Word(
                        keywords.table + " with a key",
                        keywords.table + " ${1:Loads}[bus, hour](${2:load})" + source("loads.csv"),
                        "Rows that are found by several columns"));
    }

    List<Word> network() {
        return List.of(
                phrase(keywords.vertices, "${1:Nodes}(${2:demand})" + source("nodes.csv"), "A set of vertices"),
                phrase(keywords.edges, "${1:Links}(${2:capacity})" + source("links.csv"), "A set of edges"));
    }

    private String source(String file) {
        return " " + keywords.from + " \"${3:" + file + "}\";";
    }

    List<Word> domains() {
        return List.of(
                phrase(keywords.in, "[${1:0}, ${2:1}]", "Bounds"),
                word(keywords.binary, "0 or 1"),
                word(keywords.integer, "Whole numbers only"),
                unit(),
                word(keywords.at, "The vertices that own it"),
                phrase(keywords.start, "= ${1:0}", "A value to begin the search from"));
    }

    List<Word> connectives() {
        return Stream.concat(
                        Stream.of(
                                        keywords.in,
                                        keywords.where,
                                        keywords.and,
                                        keywords.or,
                                        keywords.then,
                                        keywords.elseWord)
                                .map(name -> word(name, "")),
                        Stream.of(
                                word(keywords.union, "The elements of either set"),
                                word(keywords.inter, "The elements of both sets"),
                                word(keywords.diff, "The elements of the first set that the second lacks"),
                                unit(),
                                phrase(keywords.message, "\"${1:text}\"", "What to say if the assertion fails"),
                                phrase(keywords.sheet, "\"${1:Sheet1}\"", "The sheet of a workbook")))
                .toList();
    }

    private Word unit() {
        return phrase(keywords.unit, "\"${1:kW}\"", "The unit of the value");
    }

    List<Word> prefixes() {
        String branches = "${1:condition} %s ${2:a} %s ${3:b}".formatted(keywords.then, keywords.elseWord);
        return List.of(phrase(keywords.ifWord, branches, "A choice"), word(keywords.not, "Negation"));
    }

    List<Word> aggregates() {
        return Arrays.stream(Aggregator.values()).map(this::aggregate).toList();
    }

    static Optional<Word> find(List<Word> words, String name) {
        return words.stream().filter(word -> word.name().equals(name)).findFirst();
    }

    private static Word word(String name, String help) {
        return new Word(name, name, help);
    }

    private static Word phrase(String keyword, String rest, String help) {
        return new Word(keyword, keyword + " " + rest, help);
    }

    private Word aggregate(Aggregator aggregator) {
        String help = switch (aggregator) {
            case SUM, MIN, MAX -> "The " + aggregator.id() + " of the term that follows, over the indices";
            case PROD -> "The product of the term that follows, over the indices";
            case FORALL -> "Whether the condition that follows holds at every index";
            case EXISTS -> "Whether the condition that follows holds at some index";
        };
        return new Word(aggregator.id(), aggregator.id() + "(${1:i} " + keywords.in + " ${2:S}) $0", help);
    }

    Word call(UserFunction function) {
        String arguments = IntStream.range(0, function.getParameters().size())
                .mapToObj(k ->
                        "${" + (k + 1) + ":" + function.getParameters().get(k).getName() + "}")
                .collect(Collectors.joining(", "));
        return new Word(
                function.getName(), function.getName() + "(" + arguments + ")", Signature.of(function, keywords));
    }

    private static Word function(Builtin function) {
        String arguments = switch (function.kind()) {
            case NUMERIC ->
                switch (function.arity()) {
                    case ONE -> "${1:x}";
                    case TWO, THREE, ONE_OR_TWO, ONE_OR_MORE -> "${1:a}, ${2:b}";
                };
            case MATRIX -> "${1:[[a, b], [b, c]]}";
            case POINTS -> "${1:x}, ${2:xs}, ${3:ys}";
            case ORDER -> "${1:t}";
            case COLLECTION -> "${1:S}";
            case GRAPH -> "${1:v}";
        };
        return new Word(function.id(), function.id() + "(" + arguments + ")", help(function));
    }

    private static String help(Builtin function) {
        return switch (function) {
            case MOD -> "The remainder, with the sign of the divisor";
            case ABS -> "The absolute value";
            case MIN -> "The least of some numbers, a list or a set";
            case MAX -> "The greatest of some numbers, a list or a set";
            case FLOOR -> "Rounds down";
            case CEIL -> "Rounds up";
            case SQRT -> "The square root, of a number that is not negative";
            case EXP -> "The exponential";
            case LOG -> "The natural logarithm, of a positive number";
            case LOG2 -> "The logarithm to base 2, of a positive number";
            case LOG10 -> "The logarithm to base 10, of a positive number";
            case SIN, COS, TAN -> "Of an angle in radians";
            case PSD -> "Whether a matrix is symmetric and positive semidefinite";
            case CARD -> "The size of a set or a list";
            case PIECEWISE -> "The broken line through the points of two lists or columns";
            case FIRST -> "The first element of a set or a list";
            case LAST -> "The last element of a set or a list";
            case PREV -> "The element before, in the set that the index runs over, or in a second argument";
            case NEXT -> "The element after, in the set that the index runs over, or in a second argument";
            case ORD -> "The position from 1, in the set that the index runs over, or in a second argument";
            case LEAVING -> "The edges that start at a vertex";
            case ENTERING -> "The edges that end at a vertex";
            case INCIDENT -> "The edges that start or end at a vertex";
            case NEIGHBORS -> "The other vertices that share an edge with a vertex";
            case DEGREE -> "The number of edges at a vertex";
        };
    }
}
