package org.treelift.language.data;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.treelift.format.Legend;
import org.treelift.language.diagnostic.Fault;

/** Finds the places of vertices in columns such as x and y, whether or not the model declares them. */
public final class Coordinates {
    private record Headers(String east, String north, boolean degrees) {}

    private static final List<Headers> KNOWN = List.of(
            new Headers("longitude", "latitude", true),
            new Headers("lon", "lat", true),
            new Headers("lng", "lat", true),
            new Headers("easting", "northing", false),
            new Headers("x", "y", false));

    /** A table without coordinates in so many rows has none. */
    private static final int GLANCE = 100;

    private Coordinates() {}

    public static boolean isHeader(String name) {
        return KNOWN.stream().anyMatch(pair -> pair.east.equalsIgnoreCase(name) || pair.north.equalsIgnoreCase(name));
    }

    /** From the first pair of headers that any table has. */
    static Map<String, Legend.Position> of(Collection<Sheet> sheets) {
        return KNOWN.stream()
                .map(headers -> read(sheets, headers))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(Map.of());
    }

    private static Map<String, Legend.Position> read(Collection<Sheet> sheets, Headers headers) {
        Map<String, Legend.Position> found = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            for (int row = 0; row < sheet.size() && (row < GLANCE || !found.isEmpty()); row++) {
                Legend.Position position =
                        new Legend.Position(number(sheet, row, headers.east), number(sheet, row, headers.north));
                if (Double.isFinite(position.x() + position.y())) {
                    found.put(sheet.key(row).get(0), position);
                }
            }
        }
        if (headers.degrees) {
            double latitude = found.values().stream()
                    .mapToDouble(Legend.Position::y)
                    .average()
                    .orElse(0);
            found.replaceAll((name, place) ->
                    new Legend.Position(place.x() * StrictMath.cos(Math.toRadians(latitude)), place.y()));
        }
        return found;
    }

    /** A picture is no reason to refuse a model. */
    private static double number(Sheet sheet, int row, String header) {
        try {
            return sheet.number(row, header);
        } catch (Fault fault) {
            return Double.NaN;
        }
    }
}
