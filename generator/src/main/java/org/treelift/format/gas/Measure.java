package org.treelift.format.gas;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** What a number of GasLib's measures. Values are converted to the first unit, which is also the default of a file. */
enum Measure {
    PRESSURE("bar 1 0", "barg 1 1.01325", "Pa 1e-5 0"),
    DIFFERENCE("bar 1 0", "Pa 1e-5 0"),
    LENGTH("m 1 0", "meter 1 0", "mm 1e-3 0", "cm 1e-2 0", "km 1e3 0"),
    FLOW("1000m_cube_per_hour 1 0", "m_cube_per_hour 1e-3 0", "m_cube_per_s 3.6 0"),
    TEMPERATURE("K 1 0", "Celsius 1 273.15"),
    DENSITY("kg_per_m_cube 1 0"),
    MOLAR_MASS("kg_per_kmol 1 0"),
    NUMBER("1 1 0");

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,60})?|\\.\\d{1,60})([eE][-+]?\\d{1,2})?");

    /** Each with its factor and its offset. */
    private final String units;

    Measure(String... units) {
        this.units = String.join(",", units);
    }

    /** In decimal arithmetic, so that a short number stays short. */
    double of(Element element) {
        if (!DECIMAL.matcher(element.attribute("value")).matches()) {
            throw element.fault("'" + element.attribute("value") + "' is not a number");
        }
        String given = element.attributes().get("unit");
        for (String unit : List.of(units.split(",", -1))) {
            String[] parts = unit.split(" ", -1);
            if (given == null || given.equals(parts[0])) {
                return new BigDecimal(element.attribute("value"))
                        .multiply(new BigDecimal(parts[1]))
                        .add(new BigDecimal(parts[2]))
                        .doubleValue();
            }
        }
        throw element.fault("<" + element.name() + "> cannot be in '" + given + "'");
    }

    double of(Element parent, String child) {
        return of(parent.child(child));
    }

    double of(Element parent, String child, double absent) {
        return parent.all(child).isEmpty() ? absent : of(parent, child);
    }

    double positive(Element parent, String child) {
        if (of(parent, child) <= 0) {
            throw parent.child(child).fault("<" + child + "> must be positive");
        }
        return of(parent, child);
    }
}
