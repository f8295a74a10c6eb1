package io.atalaya.sample.feature;

import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Needs(Role.VIEWER)
@Command(scope = "vms", name = "remarks", description = "Lists the remarks on vessels, newest last.")
public final class RemarksCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("written", "cfr", "words"),
                services.get(Remarks.class).latest(limit()).map(Remarks.Remark::fields),
                "No remarks.");
    }
}
