package io.atalaya.shell.register;

import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Keys;
import io.atalaya.shell.Services;
import io.atalaya.shell.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(
        scope = "vms",
        name = "key-import",
        description = "Loads terminals' keys and secrets into the vault, and replays the frames that waited for them.")
public final class KeyImportCommand extends VmsCommand {
    @Argument(
            name = "FILE",
            description = "CSV with the columns serial and key, or serial and secret, in hex",
            required = true)
    @Completion(FileCompleter.class)
    String file;

    @Override
    protected void run(Services services, PrintStream out) {
        ImportResult result = services.get(Keys.class).importFile(file(file));
        out.println("Keys and secrets: " + result.terminals() + ". The file still holds them in the clear: remove it.");
    }
}
