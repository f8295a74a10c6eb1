package io.atalaya.shell.register;

import io.atalaya.api.access.Role;
import io.atalaya.api.register.Register;
import io.atalaya.shell.CarrierCompleter;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "terminal-add",
        description = "Registers a terminal, and replays what it has sent so far.")
@Needs(Role.ADMIN)
public final class TerminalAddCommand extends TerminalOptionsCommand {
    @Argument(index = 0, name = "SERIAL", description = "The 9 digits on the box", required = true)
    String serial;

    @Argument(index = 1, name = "CARRIER", description = "Its carrier", required = true)
    @Completion(CarrierCompleter.class)
    String carrier;

    @Override
    protected void run(Services services, PrintStream out) {
        Map<String, String> cells = cells();
        put(cells, "serial", serial);
        put(cells, "carrier", carrier);
        Register register = services.get(Register.class);
        EditEffects effects = new EditEffects(register, null, cells.get("cfr"));
        out.println("Added " + summary(register.add(cells)));
        effects.printReplaced(out, cells.keySet());
    }
}
