package example;

import java.nio.file.Path;
import java.util.Map;
import org.treelift.Generation;
import org.treelift.Output;
import org.treelift.Settings;
import org.treelift.Treelift;
import org.treelift.language.ModelLoader;

/** Reads a model file, and writes its programs for a solver. */
public final class Export {
    public static void main(String[] args) {
        ModelLoader.Loaded model = new ModelLoader().load(Path.of(args[0]), Map.of());
        model.diagnostics().forEach(System.err::println);
        if (model.problem() != null) {
            Output output = Output.to(Path.of("out"), model.problem().name());
            Generation files = Treelift.generate(model.problem(), Settings.defaults(), output);
            System.out.println(files.lp().getFileName() + " has the bound " + Math.round(files.bound()));
        }
    }
}
