package io.atalaya.shell.spi;

import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Completes the serials of terminals in service. */
@Service
public final class TerminalCompleter extends ServiceCompleter {
    @Override
    protected Stream<String> words(Services services) {
        return services.all(Register.class).stream()
                .flatMap(register -> register.streamTerminals())
                .filter(terminal -> terminal.status() != Terminal.Status.RETIRED)
                .map(terminal -> terminal.serial().digits());
    }
}
