package io.atalaya.evidence.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Seals;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "seal",
        description = "Seals now the frames, positions and changes of the register stored since the last seal.")
@Needs(Role.ADMIN)
public final class SealCommand extends VmsCommand {
    @Override
    protected void run(Services services, PrintStream out) {
        out.println("Sealed " + Text.count(services.get(Seals.class).seal(), "row") + ".");
    }
}
