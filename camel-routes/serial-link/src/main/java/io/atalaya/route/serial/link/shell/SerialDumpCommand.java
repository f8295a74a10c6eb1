package io.atalaya.route.serial.link.shell;

import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Role;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.Register;
import io.atalaya.api.serial.InspectionLink;
import io.atalaya.api.serial.InspectionReport;
import io.atalaya.shell.spi.DumpOptions;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCompleter;
import java.io.PrintStream;
import java.time.Instant;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "serial-dump",
        description =
                "Downloads a terminal's memory over a cable, and reports on it. Ctrl-C cancels, keeping what has come.")
@Needs(Role.OPERATOR)
public final class SerialDumpCommand extends InspectionCommand {
    private static final int BAR_WIDTH = 40;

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

    private int shown = -1;

    @Override
    InspectionReport inspect(Services services, PrintStream out) {
        try {
            return link(services)
                    .download(
                            services.get(Register.class).find(terminal),
                            DumpQuery.parse(from, to, every, fields).withTodaySoFar(Instant.now()),
                            user(),
                            coverage -> showProgress(out, coverage));
        } finally {
            out.print(shown < 0 ? "" : "\r" + " ".repeat(BAR_WIDTH + 36) + "\r");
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
}
