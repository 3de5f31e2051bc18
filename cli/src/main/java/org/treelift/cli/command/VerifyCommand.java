package org.treelift.cli.command;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.treelift.Treelift;
import org.treelift.checker.Checker;
import org.treelift.checker.Refusal;
import org.treelift.checker.Result;
import org.treelift.cli.report.Report;
import org.treelift.cli.report.VerifyReport;
import org.treelift.diagnostic.Origin;
import org.treelift.diagnostic.TreeliftException;
import org.treelift.problem.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check a certificate that solve has written for a model.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "Example:",
            "  treelift solve water.npo --certificate water.cert",
            "  treelift verify water.npo water.cert"
        })
final class VerifyCommand implements Action {
    @Mixin
    ModelArgument model;

    @Parameters(index = "1", paramLabel = "CERTIFICATE", description = "The file that solve --certificate wrote.")
    Path certificate;

    @Mixin
    CommonFlags common;

    @Override
    public Report run(Context context) {
        Problem problem = model.load(context.console());
        try {
            // The checker goes first, since it alone can tell a damaged file from one for another model.
            Result result;
            try (InputStream file = interruptible(context)) {
                result = Checker.check(file, null, null);
            }
            try (InputStream file = Files.newInputStream(certificate)) {
                return Treelift.isCertificateOf(problem, file)
                        ? VerifyReport.verified(result, problem)
                        : VerifyReport.refused(certificate, "it is for another model, or for other data or parameters");
            }
        } catch (Refusal refusal) {
            return VerifyReport.refused(certificate, String.valueOf(refusal.getMessage()));
        } catch (IOException e) {
            throw TreeliftException.invalid(
                    Files.exists(certificate) ? "unreadable-file" : "missing-file",
                    Origin.ofFile(certificate.toString()),
                    "cannot read " + certificate + (Files.exists(certificate) ? "" : ": there is no such file"),
                    "");
        }
    }

    private InputStream interruptible(Context context) throws IOException {
        return new FilterInputStream(Files.newInputStream(certificate)) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                if (context.interrupted().getAsBoolean()) {
                    throw TreeliftException.limit(
                            "cancelled", Origin.NONE, "stopped before the check was complete", "");
                }
                return super.read(buffer, offset, length);
            }
        };
    }

    @Override
    public List<String> keys() {
        return VerifyReport.KEYS;
    }
}
