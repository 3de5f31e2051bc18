package org.treelift.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.treelift.language.formatting.ModelFormatter.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.StreamSupport;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.treelift.format.text.TextFile;
import org.treelift.language.validation.Analysis;
import org.treelift.problem.Problem;
import org.treelift.problem.Row;

class FormatterTest {
    private static final ModelLoader LOADER = new ModelLoader();
    private static final List<String> GAPS =
            List.of(" ", "   ", "\t", "\n", "\r\n", " \n\n\n     ", " /* a */", "  // b \n", " /* c\n d */ ");

    @Test
    void spacesAndIndentationAreSet() {
        assertEquals("""
                model m;

                network {
                  vertices V(d = 0) { a; b: d = -1; }
                  edges E {
                    // the only one
                    a -> b;
                  }
                }
                var x[v in V] in [-1, 1.5] at {a, b};
                minimize c: sum(v in V) (
                  -x[v]^2 + 2*v.d - 1 / 3
                );
                constraint k[i in 1..n-1 where not i == 2]:
                  y[i+1,2] <= max(1, 2); // why
                """, format("""

                  model  m ;



                network{
                vertices V (d=0){a;b:d=- 1;}
                        edges E{
                // the only one
                a->b ;
                     }
                 }
                var x [ v in V ]in[ -1,1.5 ]at{ a,b };
                minimize c :sum (v in V)(
                -x[v] ^ 2+2*v . d-1/ 3
                    ) ;
                constraint k[i in 1 .. n-1 where not i==2]:
                y[i+1,2]<=max (1,2);// why\s\s"""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "// only a comment\n",
                "model m;\nvar x  in [0, 1]; // one\nvar yy in [0, 1]; // two\n                  // and more\n",
                "model m;\nparam a = [[1,   2],\n           [3, 400]];\n",
                "\uFEFFmodel m;\r\n\r\nparam from = 1;\rparam b = 1 . 5;\r\n",
                "model   m; param a = = 1;",
                "model   m; /* never closed"
            })
    void alignedColumnsLineEndsAndBrokenModelsStay(String text) {
        assertEquals(text, format(text));
    }

    @ParameterizedTest
    @MethodSource("org.treelift.language.SampleModels#all")
    void theSamplesAreFormattedAlready(Path file) {
        String text = TextFile.read(file);
        assertEquals(text, format(text));
    }

    @ParameterizedTest
    @MethodSource("org.treelift.language.SampleModels#all")
    void anyLayoutKeepsItsTokensCommentsAndProblemAndSettlesAtOnce(Path file) {
        String text = TextFile.read(file);
        List<String> problem = problem(file, text);
        for (int seed = 0; seed < 12; seed++) {
            String mutant = mutate(text, new Random(seed));
            assertFalse(LOADER.syntax(mutant).hasSyntaxErrors(), mutant);
            String formatted = format(mutant);
            assertEquals(tokens(mutant), tokens(formatted));
            assertEquals(formatted, format(formatted));
            assertEquals(problem, problem(file, formatted));
        }
    }

    private static String mutate(String text, Random random) {
        StringBuilder mutant = new StringBuilder();
        String last = "";
        for (ILeafNode leaf : LOADER.syntax(text).getRootNode().getLeafNodes()) {
            boolean inNumber = last.equals(".") || leaf.getText().equals(".");
            if (!inNumber && random.nextInt(4) == 0) {
                mutant.append(GAPS.get(random.nextInt(GAPS.size())));
            }
            last = leaf.getText();
            mutant.append(last.isBlank() && random.nextInt(4) == 0 ? " " : last);
        }
        return mutant.toString();
    }

    private static List<String> tokens(String text) {
        return StreamSupport.stream(
                        LOADER.syntax(text).getRootNode().getLeafNodes().spliterator(), false)
                .map(leaf -> leaf.getText().strip())
                .filter(token -> !token.isEmpty())
                .toList();
    }

    /** All but the places in the text. */
    private static List<String> problem(Path file, String text) {
        Problem problem = Objects.requireNonNull(
                Analysis.of(LOADER.parse(file, text), () -> false).problem(), text);
        List<String> parts = new ArrayList<>();
        parts.add(problem.options() + " " + problem.objective().sense()
                + problem.objective().body());
        problem.variables().forEach(v -> parts.add(v.name() + " " + v.integer() + " " + v.lower() + " " + v.upper()));
        problem.constraints()
                .forEach(each -> parts.add(
                        each instanceof Row row
                                ? row.name() + " " + row.lower() + " " + row.body() + " " + row.upper()
                                : each.name()));
        return parts;
    }
}
