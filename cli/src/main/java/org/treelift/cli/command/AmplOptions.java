package org.treelift.cli.command;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.treelift.Settings;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;

/** The options of a call by AMPL's protocol. Of two values for one key the later counts. */
final class AmplOptions {
    static final String VARIABLE = "treelift_options";

    /** AMPL's library takes {@code key value} too, and JuMP quotes a value that was given as a string. */
    private static final Pattern OPTION =
            Pattern.compile("(?=\\S)([^\\s=]*)\\s*=?\\s*(?:\"([^\"]*)\"|'([^']*)'|(\\S*))");

    private enum Key {
        CERTIFICATE("Write a proof of the bound to this file, which treelift verify checks against the .nl file"),
        GAP("Stop once the objective is within gap * max(1, |objective|) of the bound (default: 1e-4)"),
        MAX_COLUMNS("Stop refining at this size (default: " + Settings.DEFAULT_MAX_COLUMNS + ")"),
        THREADS("Use this many threads (default: all cores)"),
        TIME_LIMIT("Stop after this many seconds, with the best bound and point so far; inf for no limit"),
        WANTSOL("No effect: with -AMPL the .sol file is always written");

        final String meaning;

        Key(String meaning) {
            this.meaning = meaning;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Settings settings = Settings.defaults();
    private double seconds = Double.POSITIVE_INFINITY;

    /** @param sources the environment's options, and then the arguments */
    AmplOptions(List<String> sources) {
        for (String source : sources) {
            Matcher option = OPTION.matcher(source);
            while (option.find()) {
                Key key = key(option.group(1));
                String value = Stream.of(2, 3, 4)
                        .map(option::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow();
                try {
                    if (key == Key.TIME_LIMIT
                            && SettingsFlags.ENDLESS.matcher(value.strip()).matches()) {
                        seconds = Double.POSITIVE_INFINITY;
                    } else if (key == Key.CERTIFICATE) {
                        settings = settings.withCertificate(Path.of(value));
                    } else {
                        set(key, new BigDecimal(value.strip()));
                    }
                } catch (NumberFormatException | ArithmeticException e) {
                    String kind = key == Key.GAP || key == Key.TIME_LIMIT ? "a number" : "a whole number";
                    throw error("the option " + key.word() + " needs " + kind + ", not '" + value + "'", "");
                } catch (IllegalArgumentException e) {
                    throw error(key.word() + "=" + value + ": " + e.getMessage(), "");
                }
            }
        }
    }

    /** What {@code -=} prints. */
    static String listing() {
        return Arrays.stream(Key.values())
                .map(key -> "%-12s %s\n".formatted(key.word(), key.meaning))
                .collect(Collectors.joining());
    }

    private static Key key(String word) {
        return Arrays.stream(Key.values())
                .filter(key -> key.word().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> error(
                        "there is no option '" + word + "'",
                        "the options are "
                                + Arrays.stream(Key.values()).map(Key::word).collect(Collectors.joining(", "))));
    }

    private void set(Key key, BigDecimal value) {
        switch (key) {
            case GAP -> settings = settings.withGap(value.doubleValue());
            case MAX_COLUMNS -> settings = settings.withMaxColumns(value.longValueExact());
            case THREADS -> settings = settings.withThreads(value.intValueExact());
            case TIME_LIMIT -> {
                if (value.signum() <= 0) {
                    throw new IllegalArgumentException("the time limit must be positive");
                }
                seconds = value.doubleValue();
            }
            case CERTIFICATE, WANTSOL -> {}
        }
    }

    private static TreeliftException error(String message, String hint) {
        return TreeliftException.invalid("bad-option", Origin.NONE, message, hint);
    }

    Settings settings() {
        return settings;
    }

    double seconds() {
        return seconds;
    }
}
