package org.treelift.language;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.treelift.format.LoadedModel;
import org.treelift.format.ModelFormat;

/** Treelift's language, for the registry. Only reading starts Xtext, which takes longer than most commands on other input. */
public final class NpoFormat implements ModelFormat {
    public static final String EXTENSION = "npo";

    @Override
    public List<String> extensions() {
        return List.of(EXTENSION);
    }

    @Override
    public boolean isImported() {
        return false;
    }

    @Override
    public LoadedModel read(Path file, Map<String, String> overrides) {
        return new ModelLoader().analyse(file, overrides).loaded();
    }
}
