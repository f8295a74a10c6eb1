package io.atalaya.shell.watch;

import io.atalaya.api.Words;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.Zones;
import io.atalaya.shell.Listing;
import io.atalaya.shell.Services;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "zones", description = "Lists zones and ports by name.")
public final class ZonesCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("name", "kind", "interval"),
                latest(services.get(Zones.class).all()).stream().map(ZonesCommand::fields),
                "No zones. Load some with vms:zone-import FILE.");
    }

    private static Map<String, @Nullable Object> fields(Zone zone) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("name", zone.name());
        fields.put("kind", Words.of(zone.kind()));
        fields.put("interval", zone.interval());
        return fields;
    }
}
