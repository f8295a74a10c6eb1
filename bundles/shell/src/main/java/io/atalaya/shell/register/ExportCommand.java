package io.atalaya.shell.register;

import io.atalaya.api.access.Role;
import io.atalaya.api.register.Register;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(
        scope = "vms",
        name = "export",
        description = "Writes the register, with owners' details, to a file that vms:import reads back.")
@Needs(Role.ADMIN)
public final class ExportCommand extends VmsCommand {
    @Argument(name = "FILE", description = "A new file: xlsx if its name ends so, and otherwise CSV", required = true)
    @Completion(FileCompleter.class)
    String file;

    @Override
    protected void run(Services services, PrintStream out) {
        int rows = services.get(Register.class).export(file(file), true);
        out.println("Wrote %s to %s, with owners' details."
                .formatted(Text.count(rows, "row"), file(file).toAbsolutePath()));
    }
}
