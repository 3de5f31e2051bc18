package org.treelift.format.matpower;

import java.nio.file.Path;
import java.util.List;
import org.treelift.format.PowerCaseFormat;
import org.treelift.power.PowerCase;

/** MATPOWER's case files, for the registry. */
public final class MatpowerFormat implements PowerCaseFormat {
    @Override
    public List<String> extensions() {
        return List.of("m");
    }

    @Override
    public String label() {
        return "MATPOWER .m";
    }

    @Override
    public PowerCase readCase(Path file) {
        return MatpowerReader.read(file);
    }
}
