package io.atalaya.shell.command;

import io.atalaya.api.Failures;
import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.Times;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.jspecify.annotations.Nullable;

/** A command for one terminal or for many. Airtime costs money, so many are confirmed first and spread out. */
abstract class FleetOrderCommand extends OrderCommand {
    @Option(name = "--all", description = "Every active terminal")
    boolean all;

    @Option(
            name = "--file",
            description = "The terminals that a file names, one to a line or in a column of serials, IMEIs or CFRs")
    @Completion(FileCompleter.class)
    @Nullable
    String file;

    @Option(name = "--rate", description = "With --all or --file: commands a minute", valueToShowInHelp = "60")
    String rate = "60";

    @Option(name = "--yes", description = "With --all or --file: do not ask first")
    boolean yes;

    final boolean isForMany() {
        return all || file != null;
    }

    final void orderEach(Services services, PrintStream out, @Nullable String terminal, Instruction instruction)
            throws InterruptedException {
        if (Stream.of(terminal != null, all, file != null)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new RefusedException("Give one of TERMINAL, --all and --file.");
        }
        if (terminal != null) {
            order(services, out, terminal, instruction);
            return;
        }
        Register register = services.get(Register.class);
        List<Serial> terminals = (file != null
                        ? register.findAll(file(file)).stream()
                        : register.streamTerminals().filter(each -> each.status() == Terminal.Status.ACTIVE))
                .map(Terminal::serial)
                .toList();
        Duration spacing = Duration.ofMinutes(1).dividedBy(Numbers.whole("--rate", rate, 1, 6000));
        if (!yes) {
            confirmSending("Send %s to %s, over about %s?"
                    .formatted(
                            instruction.type(),
                            Text.count(terminals.size(), "terminal"),
                            Times.format(spacing.multipliedBy(terminals.size()))));
        }
        orderAll(services, out, terminals, instruction, spacing);
    }

    private void orderAll(
            Services services, PrintStream out, List<Serial> terminals, Instruction instruction, Duration spacing)
            throws InterruptedException {
        List<Command> queued = new ArrayList<>();
        for (Serial terminal : terminals) {
            try {
                queued.add(queue(services, terminal, instruction, spacing.multipliedBy(queued.size())));
            } catch (RefusedException e) {
                out.println("Skipped " + terminal + ": " + Text.printable(Failures.describe(e)));
            }
        }
        int good = 0;
        for (Command each : queued) {
            Command command = follow(services, out, each);
            if (!waits || command.state() == Command.State.DONE) {
                good++;
            } else if (!json) {
                out.println(line(command));
            }
        }
        String summary =
                "%d of %s %s.".formatted(good, Text.count(terminals.size(), "command"), waits ? "done" : "queued");
        if (good < terminals.size()) {
            throw new RefusedException("Only " + summary);
        }
        if (!json) {
            out.println(summary);
        }
    }
}
