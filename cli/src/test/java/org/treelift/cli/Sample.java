package org.treelift.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small file of one input format, a command that reads it, and a part of what that command must print. */
record Sample(Path file, String text, String expected, List<Object> command) {
    /** The optimum of the PIP sample, at x = 2, y = 1. */
    static final double OPTIMUM = 13;

    private static final String MODEL = """
            // A café's network
            model m;
            network {
              vertices Sites(supply = 0, rent) from "sites.csv";
              edges Roads(capacity, unit = 1) from "roads.csv";
            }
            table Wells(site: Sites, most, fuel: text) from "wells.csv";
            param größe = 1.5;
            var flow[r in Roads] integer in [0, r.capacity];
            var draw[w in Wells] in [0, w.most];
            let burnt = sum(w in Wells where w.fuel == "Öl") größe*w.site.rent*draw[w];
            minimize cost: burnt + sum(r in Roads) r.unit*flow[r];
            constraint balance[s in Sites]: sum(r in leaving(s)) flow[r] <= s.supply + Zürich.rent;
            constraint least: flow["Zürich->hub"] + sum(w in Wells) draw[w] >= 1;
            """;

    private static final String PIP = """
            \\ A comment
            Maximize
             gain: 3 x^2 y - 0.5 x * né + 1
            Subject To
             cap: x + y + né <= 4
            Bounds
             -1 <= x <= 2
            General
             x né
            Binary
             y
            End
            """;

    static List<Sample> all(Path folder) throws IOException, InterruptedException {
        List<Sample> samples = new ArrayList<>(models(folder));
        samples.addAll(solverFiles(folder));
        samples.addAll(graphs(folder));
        samples.addAll(solutions(folder));
        return samples;
    }

    private static List<Sample> models(Path folder) throws IOException {
        Path model = folder.resolve("m.npo");
        Path grid = folder.resolve("grid.m");
        Path pip = folder.resolve("p.pip");
        String convert = "convert --to pip";
        String sites = "name,supply,rent\nZürich,7,1250.5\nhub,,0.25\n\"Yard, North\",-2,12\n";
        String roads = "from,to,capacity,unit\nZürich,hub,6,2.5\nhub,\"Yard, North\",3000,\n";
        String wells = "name,site,most,fuel\ndeep,Zürich,5.5,Öl\nshallow,hub,1200,gas\n";
        String matpower = "% Genève\n" + Files.readString(Outside.ROOT.resolve("examples/meshed_grid/meshed_grid.m"));
        return List.of(
                write(model, MODEL, "+ 1875.75 draw_deep", convert, model),
                write(folder.resolve("sites.csv"), sites, "flow_Zurich_hub <= 1257.5", convert, model),
                write(folder.resolve("roads.csv"), roads, "2.5 flow_Zurich_hub + flow_hub_Yard_North", convert, model),
                write(folder.resolve("wells.csv"), wells, "0 <= draw_deep <= 5.5", convert, model),
                write(grid, matpower, "0.1 <= pg_20 <= 1.2", convert, grid),
                write(pip, PIP, "\"né\": 0", "solve --json", pip));
    }

    private static List<Sample> solverFiles(Path folder) throws IOException {
        RandomProgram program = new RandomProgram(2, false);
        Path lp = folder.resolve("q.lp");
        Path mps = folder.resolve("q.mps");
        String optimum = "\"objective\": " + program.optimum() + ",";
        // The warning about a constant would quote a line's number, which blank lines change.
        String plain = program.mps().replaceFirst(" +R +obj .*\n", "");
        return List.of(
                write(lp, program.lp().replace("x3", "né"), optimum, "solve --json", lp),
                write(mps, plain.replace("x3", "né"), "<= ne <=", "convert --to pip", mps));
    }

    private static List<Sample> graphs(Path folder) throws IOException {
        Path graph = folder.resolve("path.gr");
        Path tree = folder.resolve("p.td");
        return List.of(
                write(graph, "c Genève\np tw 4 3\n1 2\n2 3\n3 4\n", "\"width\": 1", "decompose --json", graph),
                write(
                        tree,
                        "c Genève\ns td 2 3 3\nb 1 1 2 3\nb 2 2 3\n1 2\n",
                        "\"objective\": 13",
                        "solve --json",
                        folder.resolve("p.pip"),
                        "--decomposition",
                        tree));
    }

    /** One real solution, laid out as each solver does it. */
    private static List<Sample> solutions(Path folder) throws IOException, InterruptedException {
        Run generated = Run.treelift("generate --json", folder.resolve("p.pip"), "-o", folder)
                .expect(0);
        Path map = generated.file("map");
        Path gurobi = folder.resolve("gurobi.sol");
        RealSolver.BUNDLED_HIGHS.solve(generated.file("lp"), gurobi);
        Listing columns = new Listing(Files.readAllLines(gurobi).stream()
                .skip(1)
                .map(line -> line.split(" ", -1))
                .toList());
        int count = columns.pairs().size();
        String objective = columns.pairs().get(count - 1)[0].replace("_one_", "_cost_");
        return List.of(
                write(map, Files.readString(map), "\"objective\": 13", "decode --json --no-polish", map, gurobi),
                solution(map, "gurobi", Files.readString(gurobi)),
                solution(map, "cbc", "Optimal - objective value -13.00000000\n" + columns.as("  K NAME   VALUE   0")),
                solution(map, "scip", "objective value:   -13\n" + columns.as("NAME   VALUE \t(obj:0)")),
                solution(map, "lp_solve", "\nActual values of the variables:\n" + columns.as("NAME   VALUE")),
                solution(
                        map,
                        "highs",
                        "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective -13\n# Columns " + count
                                + "\n" + columns.as("NAME VALUE")),
                solution(
                        map,
                        "glpk",
                        "c Problem:    p\nc Status:     OPTIMAL\nc Objective:  " + objective + " = -13 (MINimum)\n"
                                + "s bas 1 " + count + " f f -13\ni 1 s 1 -12\n" + columns.as("j K b VALUE 0")
                                + "e o f\n"),
                solution(
                        map,
                        "glpk_report",
                        "Problem:    p\nColumns:    " + count + "\nStatus:     OPTIMAL\n\n   No. Column name  St\n"
                                + "------ ------------ --\n" + columns.as("  K NAME\n      B   VALUE   0")),
                solution(
                        map,
                        "cplex",
                        "<?xml version = \"1.0\" encoding=\"UTF-8\"?>\n<CPLEXSolution version=\"1.2\">\n<variables>\n"
                                + columns.as("<variable name=\"NAME\" index=\"K\" value=\"VALUE\"/>")
                                + "</variables>\n</CPLEXSolution>\n"));
    }

    private record Listing(List<String[]> pairs) {
        String as(String template) {
            IntFunction<String> line = k -> template.replace("K", Integer.toString(k + 1))
                    .replace("VALUE", pairs.get(k)[1])
                    .replace("NAME", pairs.get(k)[0]);
            return IntStream.range(0, pairs.size()).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
        }
    }

    private static Sample solution(Path map, String solver, String text) throws IOException {
        Path file = map.resolveSibling(solver + ".sol");
        return write(file, text, "\"objective\": 13", "decode --json --no-polish", map, file);
    }

    private static Sample write(Path file, String text, String expected, Object... command) throws IOException {
        return new Sample(Files.writeString(file, text), text, expected, List.of(command));
    }

    /** Runs the command with other content in the file, and puts the file back. */
    Run runOn(byte[] content) throws IOException {
        Files.write(file, content);
        try {
            return Run.treelift(command.toArray());
        } finally {
            Files.writeString(file, text);
        }
    }

    @Override
    public String toString() {
        return String.valueOf(file.getFileName());
    }
}
