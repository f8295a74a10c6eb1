package io.atalaya.shell.register;

import io.atalaya.api.access.Role;
import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Keys;
import io.atalaya.api.register.Register;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(
        scope = "vms",
        name = "key-import",
        description = "Loads terminals' keys and secrets into the vault, and replays the frames that waited for them.")
@Needs(Role.ADMIN)
public final class KeyImportCommand extends VmsCommand {
    @Argument(
            name = "FILE",
            description = "CSV with the columns serial and key, or serial and secret, in hex",
            required = true)
    @Completion(FileCompleter.class)
    String file;

    @Option(name = "--replace", description = "Let a row take the place of a different value that the vault holds")
    boolean replace;

    @Override
    protected void run(Services services, PrintStream out) {
        ImportResult result = services.get(Keys.class).importFile(file(file), replace);
        printRemarks(out, result.ignoredColumns(), result.remarks());
        out.println("Keys and secrets: " + result.terminals() + ". The file still holds them in the clear: remove it.");
        Set<String> waiting = new HashSet<>(result.terminals().added());
        services.get(Register.class)
                .streamTerminals()
                .forEach(terminal -> waiting.remove(terminal.serial().digits()));
        if (!waiting.isEmpty()) {
            out.println("Not yet registered, and kept until they are: " + waiting.size() + ".");
        }
    }
}
