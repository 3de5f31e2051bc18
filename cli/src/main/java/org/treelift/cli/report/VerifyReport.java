package org.treelift.cli.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import org.treelift.checker.Result;
import org.treelift.diagnostic.Diagnostic;
import org.treelift.diagnostic.Origin;
import org.treelift.problem.Objective;
import org.treelift.problem.Problem;

/** What the checker has made of a certificate. */
public final class VerifyReport {
    public static final List<String> KEYS =
            List.of("sense", "bound", "infeasible", "assumptions", "objective", "violation", "gap");

    private VerifyReport() {}

    public static Report verified(Result result, Problem model) {
        Objective.Sense sense = model.objective().sense();
        Summary summary = new Summary().add("Status", Outcome.VERIFIED.status);
        String among = result.assumptions().isEmpty() ? "" : " within the assumed bounds";
        if (result.isInfeasible()) {
            summary.add("Proved", "no point" + among + " is feasible");
        } else if (Double.isFinite(result.bound())) {
            summary.add(
                    "Bound",
                    Summary.bound(sense, result.bound()) + " (no feasible point" + among + " is "
                            + Summary.beyond(sense) + ")");
        } else {
            summary.add("Bound", "none: the run ended before it had one");
        }
        JsonObject json = new JsonObject();
        json.addProperty("sense", result.maximizes() ? "max" : "min");
        json.add("bound", Json.number(result.bound()));
        json.addProperty("infeasible", result.isInfeasible());
        json.add("assumptions", Json.array(result.assumptions(), JsonPrimitive::new));
        Result.Point point = result.point();
        if (point != null) {
            double gap = Math.abs(point.objective() - result.bound()) / Math.max(1, Math.abs(point.objective()));
            summary.add(
                    "Point",
                    "objective " + Summary.number(point.objective()) + ", violation " + Summary.rough(point.violation())
                            + (Double.isFinite(gap) ? ", gap " + Summary.rough(gap) : ""));
            json.add("objective", Json.number(point.objective()));
            json.add("violation", Json.number(point.violation()));
            json.add("gap", Json.number(gap));
        }
        summary.add("Assumed", result.assumptions().isEmpty() ? "nothing" : String.join("\n", result.assumptions()))
                .add("Trusted", "how Treelift reads and flattens the model, the checker, and Java");
        return new Report(Outcome.VERIFIED, summary.toString(), json, List.of()).withKeys(KEYS);
    }

    public static Report refused(Path certificate, String reason) {
        JsonObject json = new JsonObject();
        json.add("assumptions", new JsonArray());
        Diagnostic error = Diagnostic.error(
                "certificate-refused",
                Origin.ofFile(certificate.toString()),
                "the certificate is refused: " + reason,
                "");
        return new Report(
                        Outcome.REFUSED,
                        new Summary().add("Status", Outcome.REFUSED.status).toString(),
                        json,
                        List.of(error))
                .withKeys(KEYS);
    }
}
