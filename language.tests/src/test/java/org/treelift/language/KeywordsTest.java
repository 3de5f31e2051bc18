package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Set;
import org.eclipse.xtext.GrammarUtil;
import org.junit.jupiter.api.Test;
import org.treelift.language.syntax.Keywords;

class KeywordsTest {
    private final ModelLoader loader = new ModelLoader();
    private final Keywords keywords = Keywords.of(loader.parse(Path.of("m.npo"), ""));

    @Test
    void theWordsThatStartAStatementAreFoundInTheGrammar() {
        assertEquals(
                Set.of(
                        "import",
                        "function",
                        "assert",
                        "option",
                        "network",
                        "table",
                        "param",
                        "set",
                        "let",
                        "report",
                        "var",
                        "minimize",
                        "maximize",
                        "constraint"),
                keywords.statements());
    }

    @Test
    void aKeywordIsANameExactlyIfTheParserTakesItAsOne() {
        for (String word : GrammarUtil.getAllKeywords(loader.grammar().getGrammar())) {
            assertEquals(!loader.syntax("param " + word + " = 1;").hasSyntaxErrors(), keywords.isName(word), word);
        }
    }
}
