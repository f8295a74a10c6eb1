package io.atalaya.shell.register;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Corrections;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.CorrectionText;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCompleter;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "terminal-edit",
        description = "Changes the register's record of a terminal. Sends nothing to the terminal.")
@Needs(Role.ADMIN)
public final class TerminalEditCommand extends TerminalOptionsCommand {
    @Argument(name = "TERMINAL", description = "Serial, IMEI, mobile number or vessel", required = true)
    @Completion(TerminalCompleter.class)
    String name;

    @Option(name = "--clear", description = "A column to empty; may be repeated", multiValued = true)
    List<String> cleared = List.of();

    @Option(name = "--since", description = "When the new values became true, to correct a mistake; otherwise now")
    @Nullable
    String since;

    @Option(name = "--reason", description = "Why stored positions change vessel, for the correction's record")
    @Nullable
    String reason;

    @Override
    protected void run(Services services, PrintStream out) {
        Map<String, String> cells = cells();
        cleared.forEach(column -> put(cells, column(column), ""));
        if (cells.isEmpty()) {
            throw new RefusedException("Say what to change; see vms:terminal-edit --help.");
        }
        Register register = services.get(Register.class);
        Terminal before = register.find(name);
        EditEffects effects = new EditEffects(register, before.serial(), cells.getOrDefault("cfr", before.cfr()));
        boolean toANewVessel = Optional.ofNullable(cells.get("cfr"))
                .filter(cfr -> !cfr.isEmpty() && register.vessel(cfr).isEmpty())
                .isPresent();
        Register.Edited edited =
                register.edit(before.serial(), cells, since == null ? null : Times.instant("--since", since), reason);
        Terminal after = edited.terminal();
        out.println((edited.corrections().isEmpty()
                                && after.equals(before)
                                && effects.made().isEmpty()
                        ? "Nothing changed for "
                        : "Changed ")
                + summary(after));
        if (toANewVessel) {
            out.println(
                    after.cfr() + " is new to the register. If it was mistyped, give the right CFR in the same way.");
        }
        effects.printReplaced(out, cells.keySet());
        edited.corrections()
                .forEach(correction -> CorrectionText.printMade(out, services.get(Corrections.class), correction));
    }
}
