package io.atalaya.shell.inspection;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Role;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.Register;
import io.atalaya.api.serial.InspectionLink;
import io.atalaya.api.serial.InspectionReport;
import io.atalaya.shell.DumpOptions;
import io.atalaya.shell.Needs;
import io.atalaya.shell.Services;
import io.atalaya.shell.TerminalCompleter;
import io.atalaya.shell.VmsCommand;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "serial-dump",
        description =
                "Downloads a terminal's memory over a cable, and reports on it. Ctrl-C cancels, keeping what has come.")
@Needs(Role.OPERATOR)
public final class SerialDumpCommand extends VmsCommand {
    private static final int BAR_WIDTH = 40;
    private static final int ENTRIES_SHOWN = 20;

    @Argument(index = 0, name = "LINK", description = "The NAME of etc/atalaya.serial-NAME.cfg", required = true)
    @Completion(LinkCompleter.class)
    String link;

    @Argument(
            index = 1,
            name = "TERMINAL",
            description = "The one on the cable: serial, IMEI, mobile number or CFR",
            required = true)
    @Completion(TerminalCompleter.class)
    String terminal;

    @Option(name = "--from", description = DumpOptions.FROM, required = true)
    String from = "";

    @Option(name = "--to", description = DumpOptions.TO, required = true)
    String to = "";

    @Option(name = "--every", description = DumpOptions.EVERY, valueToShowInHelp = "10m")
    String every = "10m";

    @Option(name = "--fields", description = DumpOptions.FIELDS, valueToShowInHelp = "all")
    String fields = "all";

    @Option(name = "--report", description = "Also save the whole report in this new file")
    @Completion(FileCompleter.class)
    @Nullable
    String reportFile;

    private int shown = -1;

    @Override
    protected void run(Services services, PrintStream out) {
        Path saveAs = reportFile == null ? null : file(reportFile).toAbsolutePath();
        // Found out now, and not after a quarter of an hour's download.
        if (saveAs != null && (Files.exists(saveAs) || !Files.isWritable(requireNonNull(saveAs.getParent())))) {
            throw new RefusedException(saveAs
                    + (Files.exists(saveAs)
                            ? " exists already, and a report is never overwritten."
                            : " cannot be written."));
        }
        InspectionReport report;
        try {
            report = link(services)
                    .download(
                            services.get(Register.class).find(terminal),
                            DumpQuery.parse(from, to, every, fields),
                            user(),
                            coverage -> showProgress(out, coverage));
        } finally {
            out.print(shown < 0 ? "" : "\r" + " ".repeat(BAR_WIDTH + 36) + "\r");
        }
        out.print(ReportText.of(report, ENTRIES_SHOWN));
        if (saveAs != null) {
            save(report, saveAs);
            out.println("\nSaved as " + saveAs + ".");
        }
        if (report.trouble() != null) {
            throw new RefusedException(report.trouble());
        }
    }

    private InspectionLink link(Services services) {
        List<InspectionLink> links = services.all(InspectionLink.class);
        return links.stream()
                .filter(candidate ->
                        candidate.name().equals(link) || candidate.name().equals("serial-" + link))
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        "No serial link '%s' is running; add etc/atalaya.serial-%s.cfg.".formatted(link, link)));
    }

    private void showProgress(PrintStream out, Coverage coverage) {
        if (coverage.received() != shown && coverage.received() > 0) {
            shown = coverage.received();
            int expected = Math.max(coverage.expected(), shown);
            int done = shown * BAR_WIDTH / expected;
            out.print("\r[%s%s] %d of about %d records"
                    .formatted("#".repeat(done), " ".repeat(BAR_WIDTH - done), shown, expected));
            out.flush();
        }
    }

    private static void save(InspectionReport report, Path file) {
        try {
            Files.writeString(
                    file,
                    ReportText.of(report, Integer.MAX_VALUE),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.SYNC);
        } catch (IOException e) {
            throw new RefusedException(
                    "The records are stored, but the report could not be saved: " + Failures.describe(e), e);
        }
    }
}
