package io.atalaya.watch.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Alerts;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VesselListing;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "alerts", description = "Lists what needs attention, newest last.")
@Needs(Role.VIEWER)
public final class AlertsCommand extends VesselListing {
    @Option(name = "--open", description = "Only those whose cause has not ended")
    boolean open;

    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of(
                        "id",
                        "opened",
                        "closed",
                        "closedBecause",
                        "severity",
                        "type",
                        "terminal",
                        "cfr",
                        "acknowledgedBy",
                        "detail"),
                services.get(Alerts.class).list(selection(services), open).map(Alert::fields),
                "No alerts.");
    }
}
