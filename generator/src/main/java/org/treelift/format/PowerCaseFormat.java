package org.treelift.format;

import java.nio.file.Path;
import java.util.Map;
import org.treelift.power.OptimalPowerFlow;
import org.treelift.power.PowerCase;

/** A format that holds a power grid, whose problem is its optimal power flow. The rows are ours, so they get no warnings. */
public interface PowerCaseFormat extends ModelFormat {
    PowerCase readCase(Path file);

    @Override
    default LoadedModel read(Path file, Map<String, String> overrides) {
        PowerCase grid = readCase(file);
        return LoadedModel.imported(OptimalPowerFlow.of(grid), file, overrides).after(grid.diagnostics());
    }
}
