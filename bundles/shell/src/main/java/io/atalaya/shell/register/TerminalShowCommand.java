package io.atalaya.shell.register;

import io.atalaya.api.Times;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.RegisterRecord;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Table;
import io.atalaya.shell.spi.TerminalCommand;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import java.time.Instant;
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
        description = "Shows a terminal, its current position, its bindings and its history.")
@Needs(Role.VIEWER)
public final class TerminalShowCommand extends TerminalCommand {
    @Option(name = "--at", description = "Show it as it was at this time")
    @Nullable
    String at;

    @Option(name = "--json", description = "Print one JSON object")
    boolean json;

    @Override
    protected void run(Services services, PrintStream out) {
        Instant time = at == null ? null : Times.instant("--at", at);
        Terminal terminal = terminal(services, time);
        RegisterRecord record = RegisterRecord.ofTerminal(services.get(Register.class), terminal, time);
        Optional<Position> position =
                at == null ? services.get(Evidence.class).currentPosition(terminal.serial()) : Optional.empty();
        Map<String, @Nullable Object> fields = record.fields();
        Stream<Map<String, @Nullable Object>> bindings =
                terminal.bindings().stream().map(Binding::fields);
        if (json) {
            fields.put("position", position.map(Position::fields).orElse(null));
            fields.put("bindings", bindings.toList());
            fields.put("history", record.historyFields());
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
        HistoryText.print(out, record);
    }
}
