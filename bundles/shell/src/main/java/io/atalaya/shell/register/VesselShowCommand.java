package io.atalaya.shell.register;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.access.Role;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Vessel;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Roles;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Table;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.Map;
import java.util.TreeMap;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "vessel-show",
        description = "Shows a vessel, its terminals and, to an admin, its owner.")
@Needs(Role.VIEWER)
public final class VesselShowCommand extends VmsCommand {
    @Argument(name = "CFR", description = "The vessel's number in the EU fleet register", required = true)
    String cfr;

    @Option(name = "--json", description = "Print one JSON object")
    boolean json;

    @Override
    protected void run(Services services, PrintStream out) {
        Register register = services.get(Register.class);
        Vessel vessel =
                register.vessel(cfr).orElseThrow(() -> new RefusedException("No vessel has the CFR '" + cfr + "'."));
        Map<String, @Nullable Object> fields = vessel.fields();
        fields.put(
                "terminals",
                register.aboard(vessel.cfr()).stream().map(Serial::digits).toList());
        if (Roles.has(Role.ADMIN)) {
            fields.putAll(new TreeMap<>(register.owner(cfr)));
        }
        if (json) {
            out.println(Text.json(fields));
        } else {
            Table.printRecord(out, fields);
        }
    }
}
