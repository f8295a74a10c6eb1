package io.atalaya.shell.register;

import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Table;
import io.atalaya.shell.spi.TerminalCommand;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "terminal-show",
        description = "Shows a terminal, its current position and the history of its bindings.")
@Needs(Role.VIEWER)
public final class TerminalShowCommand extends TerminalCommand {
    @Option(name = "--json", description = "Print one JSON object")
    boolean json;

    @Override
    protected void run(Services services, PrintStream out) {
        Terminal terminal = terminal(services);
        Optional<Position> position = services.get(Evidence.class).currentPosition(terminal.serial());
        Map<String, @Nullable Object> fields = terminal.fields();
        Stream<Map<String, @Nullable Object>> bindings =
                terminal.bindings().stream().map(Binding::fields);
        if (json) {
            fields.put("position", position.map(Position::fields).orElse(null));
            fields.put("bindings", bindings.toList());
            out.println(Text.json(fields));
            return;
        }
        fields.put(
                "position",
                position.map(current -> current.report().fix())
                        .map(fix -> fix.place() + " at " + fix.time())
                        .orElse(null));
        Table.printRecord(out, fields);
        out.println();
        Table.print(out, List.of("kind", "value", "state", "since", "until", "notes"), bindings, "No bindings.");
    }
}
