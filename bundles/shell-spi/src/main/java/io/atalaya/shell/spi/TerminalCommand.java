package io.atalaya.shell.spi;

import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import java.time.Instant;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;
import org.jspecify.annotations.Nullable;

/** A command about one terminal. */
public abstract class TerminalCommand extends VmsCommand {
    @Argument(name = "TERMINAL", description = "Serial, IMEI, mobile number or vessel", required = true)
    @Completion(TerminalCompleter.class)
    String name;

    protected final Terminal terminal(Services services) {
        return services.get(Register.class).find(name);
    }

    /** As {@link #terminal(Services)}, where a vessel stands for the terminal that it carried at a time, or now. */
    protected final Terminal terminal(Services services, @Nullable Instant time) {
        return services.get(Register.class).find(name, time);
    }

    /** Returns what the centre has put into a box, as against what it was made with. */
    public static List<Binding> loadedInto(Terminal terminal) {
        return terminal.currentBindings().stream()
                .filter(binding ->
                        List.of("cir", "dnid").contains(binding.identifier().kind()))
                .toList();
    }
}
