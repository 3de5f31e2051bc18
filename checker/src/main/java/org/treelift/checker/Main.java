package org.treelift.checker;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The checker as a program of its own. */
public final class Main {
    private static final String USAGE = "usage: java -jar treelift-checker.jar [--text] CERTIFICATE [MODEL.pip]";

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(List.of(arguments), System.out));
    }

    /** 0 if the certificate is verified, 1 if it is refused, and 2 for bad arguments. */
    static int run(List<String> arguments, PrintStream out) {
        List<String> files = new ArrayList<>(arguments);
        boolean text = files.remove("--text");
        if (files.isEmpty() || files.size() > 2 || files.stream().anyMatch(file -> file.startsWith("-"))) {
            out.println(USAGE);
            return 2;
        }
        try (InputStream certificate = Files.newInputStream(Path.of(files.get(0)))) {
            String pip = files.size() > 1
                    ? new String(Files.readAllBytes(Path.of(files.get(1))), StandardCharsets.UTF_8)
                    : null;
            Result result = Checker.check(certificate, pip, text ? out : null);
            out.println((text ? "\n" : "")
                    + (result.assumptions().isEmpty() ? "verified: " : "verified under assumptions: ")
                    + (result.isInfeasible()
                            ? "no point is feasible"
                            : "no feasible point has an objective " + (result.maximizes() ? "above " : "below ")
                                    + result.bound()));
            result.assumptions().forEach(assumption -> out.println("assumed: " + assumption));
            if (result.point() != null) {
                out.println("point: objective " + result.point().objective() + ", violation "
                        + result.point().violation());
            }
            return 0;
        } catch (Refusal refusal) {
            out.println((text ? "\n" : "") + "refused: " + refusal.getMessage());
            return 1;
        } catch (IOException e) {
            out.println("cannot read " + e.getMessage());
            return 2;
        }
    }
}
