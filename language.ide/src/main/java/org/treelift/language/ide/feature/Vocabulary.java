package org.treelift.language.ide.feature;

import org.treelift.language.value.Aggregator;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.treelift.language.value.Builtin;

/** The built-in words, each with a snippet and a line of help. */
final class Vocabulary {
    /** {@code snippet} is in the protocol's syntax, where {@code ${1:name}} is a place to fill in. */
    record Word(String name, String snippet, String help) {
        String plain() {
            return snippet.replaceAll("\\$\\{\\d:([^}]*)}", "$1").replace("$0", "");
        }
    }

    static final List<Word> STATEMENTS = List.of(
            new Word("model", "model ${1:name};", "The header"),
            new Word("option", "option ${1:epsilon} = ${2:0.05};", "A tolerance or the method"),
            new Word("param", "param ${1:n} = ${2:10};", "Data"),
            new Word("set", "set ${1:T} = ${2:1..10};", "An ordered set"),
            new Word("let", "let ${1:f} = ${2:expression};", "An expression, substituted where it is used"),
            new Word("var", "var ${1:x} in [${2:0}, ${3:1}];", "A real variable"),
            new Word("var binary", "var ${1:z} binary;", "A variable that is 0 or 1"),
            new Word("var integer", "var ${1:k} integer in [${2:0}, ${3:10}];", "An integer variable"),
            new Word("minimize", "minimize ${1:cost}: ${2:expression};", "The objective"),
            new Word("maximize", "maximize ${1:value}: ${2:expression};", "The objective"),
            new Word("constraint", "constraint ${1:name}: ${2:condition};", "One constraint"),
            new Word(
                    "constraint for each",
                    "constraint ${1:name}[${2:i} in ${3:T}]: ${4:condition};",
                    "A constraint for each element of a set"),
            new Word(
                    "network",
                    "network {\n  vertices ${1:Nodes} { ${2:a; b;} }\n  edges ${3:Links} { ${4:a -> b;} }\n}",
                    "Vertices and edges"),
            new Word("table", "table ${1:Items}(${2:weight}) from \"${3:items.csv}\";", "Rows with attributes"));

    static final List<Word> NETWORK = List.of(
            new Word("vertices", "vertices ${1:Nodes}(${2:demand}) from \"${3:nodes.csv}\";", "A set of vertices"),
            new Word("edges", "edges ${1:Links}(${2:capacity}) from \"${3:links.csv}\";", "A set of edges"));

    static final List<Word> OPTIONS = List.of(
            word("epsilon", "The tolerance of a fixed discretization"),
            word("gap", "Refine until this relative gap is proven"),
            word("bits", "Cut each real variable into 2^bits cells"),
            word("method", "cells or grid"));

    static final List<Word> METHODS =
            List.of(word("cells", "Intervals that enclose the model"), word("grid", "Points of a binary grid"));

    static final List<Word> DOMAINS = List.of(
            new Word("in", "in [${1:0}, ${2:1}]", "Bounds"),
            word("binary", "0 or 1"),
            word("integer", "Whole numbers only"),
            word("at", "The vertices that own it"));

    static final List<Word> CONNECTIVES = Stream.of("in", "where", "and", "or", "then", "else")
            .map(name -> word(name, ""))
            .toList();

    static final List<Word> PREFIXES =
            List.of(new Word("if", "if ${1:condition} then ${2:a} else ${3:b}", "A choice"), word("not", "Negation"));

    static final List<Word> CONSTANTS =
            List.of(word("pi", "π, rounded to a double"), word("inf", "Infinity, for a bound that is left open"));

    static final List<Word> AGGREGATES = Arrays.stream(Aggregator.values()).map(Vocabulary::aggregate).toList();

    static final List<Word> FUNCTIONS =
            Arrays.stream(Builtin.values()).map(Vocabulary::function).toList();

    private Vocabulary() {}

    static Optional<Word> find(List<Word> words, String name) {
        return words.stream().filter(word -> word.name().equals(name)).findFirst();
    }

    private static Word word(String name, String help) {
        return new Word(name, name, help);
    }

    private static Word aggregate(Aggregator aggregator) {
        String help = switch (aggregator) {
            case SUM, MIN, MAX -> "The " + aggregator.id() + " of the term that follows, over the indices";
            case PROD -> "The product of the term that follows, over the indices";
            case FORALL -> "Whether the condition that follows holds at every index";
            case EXISTS -> "Whether the condition that follows holds at some index";
        };
        return new Word(aggregator.id(), aggregator.id() + "(${1:i} in ${2:S}) $0", help);
    }

    private static Word function(Builtin function) {
        String arguments = switch (function.kind()) {
            case NUMERIC -> switch (function.arity()) {
                case ONE -> "${1:x}";
                case TWO, ONE_OR_MORE -> "${1:a}, ${2:b}";
            };
            case MATRIX -> "${1:[[a, b], [b, c]]}";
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
            case SQRT -> "The square root, exact if it is rational";
            case EXP -> "The exponential, rounded to a double";
            case LOG -> "The natural logarithm, rounded to a double";
            case LOG2 -> "The logarithm to base 2, exact for a power of 2";
            case SIN, COS, TAN -> "Of an angle in radians, rounded to a double";
            case PSD -> "Whether a matrix is symmetric and positive semidefinite";
            case CARD -> "The size of a set or a list";
            case LEAVING -> "The edges that start at a vertex";
            case ENTERING -> "The edges that end at a vertex";
            case INCIDENT -> "The edges that start or end at a vertex";
            case NEIGHBORS -> "The other vertices that share an edge with a vertex";
            case DEGREE -> "The number of edges at a vertex";
        };
    }
}
