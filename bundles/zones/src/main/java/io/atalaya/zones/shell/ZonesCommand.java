package io.atalaya.zones.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.api.watch.Zones;
import io.atalaya.files.Names;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "zones", description = "Lists zones and ports by name.")
@Needs(Role.VIEWER)
public final class ZonesCommand extends Listing {
    @Option(name = "--history", description = "List every version with when it held, those of removed zones too")
    boolean history;

    @Argument(name = "NAME", description = "Only zones whose names hold this")
    @Nullable
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        Zones zones = services.get(Zones.class);
        if (history) {
            print(
                    out,
                    List.of("name", "kind", "interval", "heldFrom", "heldUntil", "actor", "shape"),
                    latest(zones.versions().stream()
                                    .filter(version -> isAskedFor(version.label()))
                                    .toList())
                            .stream()
                            .map(ZoneVersion::fields),
                    none());
            return;
        }
        print(
                out,
                List.of("name", "kind", "interval"),
                latest(zones.labels().stream().filter(this::isAskedFor).toList()).stream()
                        .map(ZoneLabel::fields),
                none());
    }

    private boolean isAskedFor(ZoneLabel zone) {
        return name == null || Names.folded(zone.name()).contains(Names.folded(name));
    }

    private String none() {
        return name == null ? "No zones. Load some with vms:zone-import FILE." : "No zone has such a name.";
    }
}
