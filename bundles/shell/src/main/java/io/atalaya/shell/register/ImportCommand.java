package io.atalaya.shell.register;

import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Register;
import io.atalaya.shell.Services;
import io.atalaya.shell.Text;
import io.atalaya.shell.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(scope = "vms", name = "import", description = "Loads a terminal file: all of it or, if any row is bad, none.")
public final class ImportCommand extends VmsCommand {
    @Argument(name = "FILE", description = "A CSV file on the gateway's machine", required = true)
    @Completion(FileCompleter.class)
    String file;

    @Option(name = "--dry-run", description = "Check the file and say what would change, changing nothing")
    boolean dryRun;

    @Override
    protected void run(Services services, PrintStream out) {
        ImportResult result = services.get(Register.class).importFile(file(file), dryRun);
        if (dryRun) {
            result.added().forEach(serial -> out.println("Would add " + serial));
            result.changed().forEach(serial -> out.println("Would change " + serial));
        }
        if (!result.ignoredColumns().isEmpty()) {
            out.println("Ignored columns: " + Text.printable(String.join(", ", result.ignoredColumns())) + ".");
        }
        out.println("%s: %d added, %d changed, %d unchanged."
                .formatted(
                        dryRun ? "Dry run of terminals" : "Terminals",
                        result.added().size(),
                        result.changed().size(),
                        result.unchanged().size()));
    }
}
