package io.atalaya.shell.state;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.access.Role;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.evidence.Decoder;
import io.atalaya.api.register.Register;
import io.atalaya.shell.CarrierCompleter;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Table;
import io.atalaya.shell.spi.TerminalCompleter;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "decode", description = "Shows a message field by field, and stores nothing.")
@Needs(Role.VIEWER)
public final class DecodeCommand extends VmsCommand {
    @Argument(index = 0, name = "CARRIER", description = "Whose format it is", required = true)
    @Completion(CarrierCompleter.class)
    String carrier;

    @Argument(
            index = 1,
            name = "HEX",
            description = "A whole frame, or the terminal's payload alone",
            required = true,
            multiValued = true)
    List<String> hex;

    @Option(name = "--terminal", description = "Read it with this terminal's settings and key")
    @Completion(TerminalCompleter.class)
    @Nullable
    String terminal;

    @Option(name = "--json", description = "Print one JSON object a field")
    boolean json;

    @Override
    protected void run(Services services, PrintStream out) {
        Serial serial = terminal == null
                ? null
                : services.get(Register.class).find(terminal).serial();
        List<Field> fields = new ArrayList<>();
        try {
            services.get(Decoder.class).explain(carrier, Bytes.fromHex(String.join("", hex)), serial, fields::add);
            print(out, fields);
        } catch (FrameException e) {
            print(out, fields);
            throw new RefusedException(e.refusal().detail(), e);
        }
    }

    private void print(PrintStream out, List<Field> fields) {
        Stream<Map<String, Object>> rows = fields.stream().map(this::row);
        if (json) {
            rows.map(Text::json).forEach(out::println);
        } else {
            Table.print(out, List.of("bits", "field", "value"), rows, "No fields.");
        }
    }

    private Map<String, Object> row(Field field) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("field", field.name());
        row.put("bits", field.bits() == 0 && !json ? "   =" : field.bits());
        row.put("value", field.value());
        return row;
    }
}
