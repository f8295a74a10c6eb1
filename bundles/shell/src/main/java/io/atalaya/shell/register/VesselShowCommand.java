package io.atalaya.shell.register;

import io.atalaya.api.Times;
import io.atalaya.api.access.Role;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.RegisterRecord;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Roles;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Table;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "vessel-show",
        description = "Shows a vessel, its terminals, its history and, to an admin, its owners.")
@Needs(Role.VIEWER)
public final class VesselShowCommand extends VmsCommand {
    @Argument(name = "VESSEL", description = "Its CFR, or a name or call sign that only one has", required = true)
    String vessel;

    @Option(name = "--at", description = "Show it as it was at this time")
    @Nullable
    String at;

    @Option(name = "--json", description = "Print one JSON object")
    boolean json;

    @Override
    protected void run(Services services, PrintStream out) {
        Register register = services.get(Register.class);
        RegisterRecord record = RegisterRecord.ofVessel(
                register,
                register.findVessel(vessel),
                at == null ? null : Times.instant("--at", at),
                Roles.has(Role.ADMIN));
        Map<String, @Nullable Object> fields = record.fields();
        if (record.owner() != null) {
            fields.putAll(record.owner());
        }
        if (json) {
            fields.put("history", record.historyFields());
            out.println(Text.json(fields));
        } else {
            Table.printRecord(out, fields);
            HistoryText.print(out, record);
        }
    }
}
