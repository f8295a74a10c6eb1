package io.atalaya.shell.register;

import io.atalaya.api.Times;
import io.atalaya.api.Words;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.RegisterChange;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCommand;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import java.time.Instant;
import java.util.List;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** A command that sets a terminal's status, now or from an earlier moment. */
abstract class TerminalStatusCommand extends TerminalCommand {
    @Option(name = "--since", description = "When this became true, to correct the record; otherwise now")
    @Nullable
    String since;

    final Terminal setStatus(Services services, Terminal terminal, Terminal.Status status, PrintStream out) {
        Register register = services.get(Register.class);
        Instant from = since == null ? null : Times.instant("--since", since);
        List<RegisterChange> earlier = from == null ? List.of() : register.changes(terminal.serial(), from, null);
        Terminal changed = register.setStatus(terminal.serial(), status, from);
        earlier.stream()
                .filter(change ->
                        change.field().equals("status") && !Words.of(status).equals(change.became()))
                .filter(change -> change.since() != null
                        && from != null
                        && !change.since().isBefore(from))
                .forEach(change -> out.println("This overrides '%s' since %s, which %s entered."
                        .formatted(change.became(), change.since(), Text.printable(change.actor()))));
        return changed;
    }
}
