package io.atalaya.shell.register;

import io.atalaya.api.Times;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** A command that sets a terminal's status, now or from an earlier moment. */
abstract class TerminalStatusCommand extends TerminalCommand {
    @Option(name = "--since", description = "When this became true, to correct the record; otherwise now")
    @Nullable
    String since;

    final Terminal setStatus(Services services, Terminal terminal, Terminal.Status status, PrintStream out) {
        Register register = services.get(Register.class);
        EditEffects effects = new EditEffects(register, terminal.serial(), null);
        Terminal changed =
                register.setStatus(terminal.serial(), status, since == null ? null : Times.instant("--since", since));
        effects.printOverridden(out);
        return changed;
    }
}
