package org.treelift.language.syntax;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.resource.XtextResource;
import org.treelift.language.services.NpoGrammarAccess;

/**
 * The grammar's words, for code that reads or writes a model's text without the parser. The generated accessors are
 * named after their keywords, so a change to one in the grammar fails to compile here.
 */
@Singleton
public final class Keywords {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");

    public final String model;
    public final String option;
    public final String param;
    public final String set;
    public final String let;
    public final String report;
    public final String variable;
    public final String binary;
    public final String integer;
    public final String at;
    public final String start;
    public final String minimize;
    public final String maximize;
    public final String constraint;
    public final String network;
    public final String vertices;
    public final String edges;
    public final String table;
    public final String from;
    public final String in;
    public final String where;
    public final String ifWord;
    public final String then;
    public final String elseWord;
    public final String and;
    public final String or;
    public final String not;
    public final String union;
    public final String inter;
    public final String diff;
    public final String importWord;
    public final String function;
    public final String unit;
    public final String sheet;
    public final String assertWord;
    public final String message;

    private final Set<String> all;
    private final Set<String> reserved;
    private final Set<String> statements;

    @Inject
    Keywords(NpoGrammarAccess grammar) {
        model = grammar.getModelAccess().getModelKeyword_1_0().getValue();
        option = grammar.getOptionAccess().getOptionKeyword_0().getValue();
        param = grammar.getDefinitionAccess().getKindParamKeyword_0_0_0().getValue();
        set = grammar.getDefinitionAccess().getKindSetKeyword_0_0_1().getValue();
        let = grammar.getDefinitionAccess().getKindLetKeyword_0_0_2().getValue();
        report = grammar.getDefinitionAccess().getKindReportKeyword_0_0_3().getValue();
        variable = grammar.getVariableAccess().getVarKeyword_0().getValue();
        binary = grammar.getVariableAccess().getBinaryBinaryKeyword_3_0_0().getValue();
        integer = grammar.getVariableAccess().getIntegerIntegerKeyword_3_1_0_0().getValue();
        at = grammar.getVariableAccess().getAtKeyword_5_0().getValue();
        start = grammar.getVariableAccess().getStartKeyword_6_0().getValue();
        minimize = grammar.getObjectiveAccess().getSenseMinimizeKeyword_0_0_0().getValue();
        maximize = grammar.getObjectiveAccess().getSenseMaximizeKeyword_0_0_1().getValue();
        constraint = grammar.getConstraintAccess().getConstraintKeyword_0().getValue();
        network = grammar.getNetworkAccess().getNetworkKeyword_1().getValue();
        vertices = grammar.getVerticesAccess().getKindVerticesKeyword_0_0().getValue();
        edges = grammar.getEdgesAccess().getKindEdgesKeyword_0_0().getValue();
        table = grammar.getTableAccess().getKindTableKeyword_0_0().getValue();
        from = grammar.getSourceAccess().getFromKeyword_0().getValue();
        in = grammar.getBinderAccess().getInKeyword_0_1().getValue();
        where = grammar.getIndexingAccess().getWhereKeyword_2_0().getValue();
        ifWord = grammar.getUnaryAccess().getIfKeyword_1_1().getValue();
        then = grammar.getUnaryAccess().getThenKeyword_1_3().getValue();
        elseWord = grammar.getUnaryAccess().getElseKeyword_1_5().getValue();
        and = grammar.getConjunctionAccess().getAndKeyword_1_1_0().getValue();
        or = grammar.getExpressionAccess().getOrKeyword_1_1_0().getValue();
        not = grammar.getNegationAccess().getNotKeyword_0_1().getValue();
        union = grammar.getCombinationAccess()
                .getOperatorsUnionKeyword_1_1_0_0_0()
                .getValue();
        inter = grammar.getCombinationAccess()
                .getOperatorsInterKeyword_1_1_0_0_1()
                .getValue();
        diff = grammar.getCombinationAccess()
                .getOperatorsDiffKeyword_1_1_0_0_2()
                .getValue();
        importWord = grammar.getImportAccess().getImportKeyword_0().getValue();
        function = grammar.getUserFunctionAccess().getFunctionKeyword_0().getValue();
        unit = grammar.getVariableAccess().getUnitKeyword_4_0().getValue();
        sheet = grammar.getSourceAccess().getSheetKeyword_2_0().getValue();
        assertWord = grammar.getAssertionAccess().getAssertKeyword_0().getValue();
        message = grammar.getAssertionAccess().getMessageKeyword_5_0().getValue();
        all = GrammarUtil.getAllKeywords(grammar.getGrammar()).stream()
                .filter(WORD.asMatchPredicate())
                .collect(Collectors.toUnmodifiableSet());
        Set<String> names = first(grammar.getNameRule().getAlternatives()).collect(Collectors.toSet());
        reserved = all.stream().filter(word -> !names.contains(word)).collect(Collectors.toUnmodifiableSet());
        statements = first(grammar.getStatementRule().getAlternatives()).collect(Collectors.toUnmodifiableSet());
    }

    public static Keywords of(XtextResource resource) {
        return resource.getResourceServiceProvider().get(Keywords.class);
    }

    /** The keywords that an element can start with, if no group in it starts with an optional part. */
    private static Stream<String> first(AbstractElement element) {
        if (element instanceof Keyword keyword) {
            return Stream.of(keyword.getValue());
        } else if (element instanceof Alternatives choice) {
            return choice.getElements().stream().flatMap(Keywords::first);
        } else if (element instanceof Group group) {
            return group.getElements().stream()
                    .filter(part -> !(part instanceof Action))
                    .limit(1)
                    .flatMap(Keywords::first);
        } else if (element instanceof Assignment assignment) {
            return first(assignment.getTerminal());
        } else if (element instanceof RuleCall call && call.getRule() instanceof ParserRule rule) {
            return first(rule.getAlternatives());
        }
        return Stream.empty();
    }

    /** Whether it is a keyword made of letters. Most of those may be names too. */
    public boolean contains(String text) {
        return all.contains(text);
    }

    /** Whether it is a keyword that cannot be a name. */
    public boolean isReserved(String text) {
        return reserved.contains(text);
    }

    public boolean isSetOperator(String text) {
        return text.equals(union) || text.equals(inter) || text.equals(diff);
    }

    /** The words that start a statement. The header is not one. */
    public Set<String> statements() {
        return statements;
    }

    /** Whether the text can stand as a name in an expression. */
    public boolean isName(String text) {
        return WORD.matcher(text).matches() && !isReserved(text);
    }

    /** A row's or an attribute's name as a model must write it. */
    public String spell(String label) {
        return isName(label) ? label : '"' + label + '"';
    }
}
