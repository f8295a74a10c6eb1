package io.atalaya.commissioning;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.access.Role;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.ReportFile;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCommand;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "commission",
        description = "Puts a terminal through its paces, and reports whether it is fit for service.")
@Needs(Role.ADMIN)
public final class CommissionCommand extends TerminalCommand {
    private static final int USUAL_INTERVAL = 120;

    @Option(name = "--report", description = ReportFile.OPTION)
    @Completion(FileCompleter.class)
    @Nullable
    String reportFile;

    @Option(name = "--deadline", description = "How long to wait for each answer", valueToShowInHelp = "10m")
    String deadline = "10m";

    @Option(name = "--yes", description = "Do not ask before spending airtime")
    boolean yes;

    private final List<Check> checks = new ArrayList<>();

    @Override
    protected void run(Services services, PrintStream out) throws InterruptedException {
        Terminal terminal = terminal(services);
        Duration patience = Times.period("--deadline", deadline);
        Optional<ReportFile> saveAs =
                Optional.ofNullable(reportFile).map(this::file).map(ReportFile::new);
        Instant started = Instant.now();
        Consumer<String> show = line -> {
            out.println(line);
            out.flush();
        };
        Consumer<Check> record = check -> {
            checks.add(check);
            show.accept(check.toString());
        };
        DeskChecks desk = new DeskChecks(services, terminal);
        Stream.of(desk.key(), desk.identifier(), desk.annex()).forEach(record);
        if (checks.stream().noneMatch(Check::failed)) {
            int interval = requireNonNullElse(terminal.interval(), USUAL_INTERVAL);
            if (!yes) {
                confirmSending(
                        "Spend airtime on a poll, two changes of interval and a short dump, leaving %s at %d minutes?"
                                .formatted(terminal.serial(), interval));
            }
            overTheAir(
                    new AirChecks(
                            services,
                            terminal.serial(),
                            user(),
                            patience,
                            line -> show.accept("      " + Text.printable(line))),
                    interval,
                    record);
        }
        List<String> failed =
                checks.stream().filter(Check::failed).map(Check::name).toList();
        String outcome = failed.isEmpty()
                ? "PASSED: terminal " + terminal.serial() + " is fit for service."
                : "FAILED: terminal %s did not pass %s.".formatted(terminal.serial(), String.join(", ", failed));
        saveAs.ifPresent(file -> file.save(report(terminal, started, outcome), out));
        if (!failed.isEmpty()) {
            throw new RefusedException(outcome);
        }
        out.println(outcome);
    }

    /** A terminal that answers no poll is spared the rest. */
    private void overTheAir(AirChecks air, int interval, Consumer<Check> record) throws InterruptedException {
        try {
            Check poll = air.poll();
            record.accept(poll);
            if (!poll.failed()) {
                requireOperator();
                record.accept(air.interval(interval));
                requireOperator();
                record.accept(air.dump());
                record.accept(air.place());
                record.accept(air.delays());
            }
        } catch (RefusedException e) {
            record.accept(Check.of("Commands", false, Failures.describe(e)));
        }
    }

    /** Nothing interrupts a one-line command whose client has gone, and airtime costs money. */
    private void requireOperator() throws InterruptedException {
        if (session.getConsole().checkError()) {
            throw new InterruptedException("The client has gone.");
        }
    }

    private String report(Terminal terminal, Instant started, String outcome) {
        return Stream.of(
                        Stream.of(
                                "COMMISSIONING",
                                "Terminal  " + terminal.serial() + " (" + terminal.carrier() + ")",
                                "Vessel    " + Text.cell(terminal.vessel()) + ", CFR " + Text.cell(terminal.cfr()),
                                "By        " + Text.printable(user()),
                                "When      " + started.truncatedTo(ChronoUnit.SECONDS) + " to "
                                        + Instant.now().truncatedTo(ChronoUnit.SECONDS),
                                ""),
                        checks.stream().map(Check::toString),
                        Stream.of("", outcome, ""))
                .flatMap(lines -> lines)
                .collect(joining("\n"));
    }
}
