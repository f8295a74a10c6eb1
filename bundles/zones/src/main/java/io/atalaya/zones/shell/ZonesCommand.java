package io.atalaya.zones.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.files.Names;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.zones.StoredZones;
import java.io.PrintStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "zones",
        description = "Lists zones and ports by name, with what is in force and what begins next.")
@Needs(Role.VIEWER)
public final class ZonesCommand extends Listing {
    @Option(name = "--history", description = "List every version with when it held, those of removed zones too")
    boolean history;

    @Argument(name = "NAME", description = "Only zones whose names hold this")
    @Nullable
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        StoredZones zones = services.get(StoredZones.class);
        List<ZoneVersion> versions =
                latest((history ? zones.versions() : zones.present().versions())
                        .stream().filter(version -> isAskedFor(version.label())).toList());
        List<String> columns = new ArrayList<>(List.of("name", "kind", "interval"));
        columns.addAll(
                history ? List.of("heldFrom", "heldUntil", "actor", "shape") : List.of("inForce", "begins", "ends"));
        ClosureRules.NAMES.stream()
                .filter(rule -> versions.stream()
                        .anyMatch(version -> version.rules().fields().containsKey(rule)))
                .forEach(columns::add);
        Instant now = zones.now();
        print(
                out,
                columns,
                versions.stream()
                        .map(version ->
                                history ? version.fields() : version.label().fields(version.rules(), now)),
                none());
    }

    private boolean isAskedFor(ZoneLabel zone) {
        return name == null || Names.folded(zone.name()).contains(Names.folded(name));
    }

    private String none() {
        return name == null ? "No zones. Load some with vms:zone-import FILE." : "No zone has such a name.";
    }
}
