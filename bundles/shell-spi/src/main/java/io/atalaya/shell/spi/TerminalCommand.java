package io.atalaya.shell.spi;

import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;

/** A command about one terminal. */
public abstract class TerminalCommand extends VmsCommand {
    @Argument(name = "TERMINAL", description = "Serial, IMEI, mobile number or vessel", required = true)
    @Completion(TerminalCompleter.class)
    String name;

    protected final Terminal terminal(Services services) {
        return services.get(Register.class).find(name);
    }

    /** Returns what the centre has put into a box, as against what it was made with. */
    public static List<Binding> loadedInto(Terminal terminal) {
        return terminal.currentBindings().stream()
                .filter(binding ->
                        List.of("cir", "dnid").contains(binding.identifier().kind()))
                .toList();
    }
}
