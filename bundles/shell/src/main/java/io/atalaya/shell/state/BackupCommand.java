package io.atalaya.shell.state;

import io.atalaya.api.access.Audit;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Seals;
import io.atalaya.api.evidence.Storage;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(
        scope = "vms",
        name = "backup",
        description = "Writes the database, the secrets and the settings to one zip, while the gateway runs.")
@Needs(Role.ADMIN)
public final class BackupCommand extends VmsCommand {
    @Argument(name = "FILE", description = "A file that does not exist yet", required = true)
    @Completion(FileCompleter.class)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        Path file = file(name).toAbsolutePath();
        // A backup must not wait for a bundle that is away.
        services.all(Seals.class).forEach(Seals::seal);
        services.get(Storage.class).backup(file);
        out.println("Wrote " + file + ". It holds the master key: guard it as you do the gateway.");
        services.get(Audit.class)
                .record(
                        "backup",
                        file.toString(),
                        Map.of(),
                        Map.of("bytes", file.toFile().length()));
    }
}
