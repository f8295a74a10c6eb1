package io.atalaya.shell.state;

import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Corrections;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VesselListing;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "corrections",
        description = "Lists corrections of stored positions, newest last. --from and --to are the positions' times.")
@Needs(Role.VIEWER)
public final class CorrectionsCommand extends VesselListing {
    private static final List<String> COLUMNS = List.of(
            "id", "entered", "kind", "terminal", "from", "to", "positions", "formerCfr", "cfr", "actor", "reason");

    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                COLUMNS,
                services.get(Corrections.class).all(selection(services)).map(Correction::fields),
                "No corrections.");
    }
}
