package io.atalaya.shell.register;

import io.atalaya.api.access.Role;
import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Register;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(
        scope = "vms",
        name = "import",
        description =
                "Loads a terminal file, an Annex III sheet or the EU fleet register's export: all of it or, if any row is bad, none.")
@Needs(Role.ADMIN)
public final class ImportCommand extends VmsCommand {
    @Argument(name = "FILE", description = "A CSV or xlsx file on the gateway's machine", required = true)
    @Completion(FileCompleter.class)
    String file;

    @Option(name = "--dry-run", description = "Check the file and say what would change, changing nothing")
    boolean dryRun;

    @Override
    protected void run(Services services, PrintStream out) {
        ImportResult result = services.get(Register.class).importFile(file(file), dryRun);
        out.println("Read as: " + result.kind() + (dryRun ? ". This is a dry run, which changes nothing." : "."));
        printRemarks(out, result.ignoredColumns(), result.remarks());
        tell(out, "Terminals", result.terminals());
        tell(out, "Vessels", result.vessels());
    }

    private void tell(PrintStream out, String what, ImportResult.Outcome outcome) {
        if (dryRun) {
            outcome.added().forEach(name -> out.println("Would add " + name));
            outcome.changed()
                    .forEach(
                            (name, columns) -> out.println("Would change " + name + ": " + String.join(", ", columns)));
        }
        printRemarks(out, List.of(), outcome.replaced());
        out.println(what + ": " + outcome + ".");
    }
}
