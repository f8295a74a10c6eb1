package io.atalaya.shell.state;

import io.atalaya.api.access.Audit;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Storage;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(
        scope = "vms",
        name = "store-move",
        description = "Moves all data to an empty database, and goes on there. Links pause meanwhile.")
@Needs(Role.ADMIN)
public final class StoreMoveCommand extends VmsCommand {
    @Argument(
            name = "FILE",
            description = "The other database's url, username and password, as in atalaya.store.cfg",
            required = true)
    @Completion(FileCompleter.class)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        Map<String, Long> rows = services.get(Storage.class).moveTo(file(name));
        out.println("Moved " + Text.cell(rows) + ". The former database is left as it was.");
        services.get(Audit.class).record("store-move", name, Map.of(), rows);
    }
}
