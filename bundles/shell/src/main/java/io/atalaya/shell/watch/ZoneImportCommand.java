package io.atalaya.shell.watch;

import io.atalaya.api.Words;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.Zones;
import io.atalaya.shell.Services;
import io.atalaya.shell.Text;
import io.atalaya.shell.VmsCommand;
import java.io.PrintStream;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.apache.karaf.shell.support.completers.StringsCompleter;

@Service
@Command(
        scope = "vms",
        name = "zone-import",
        description = "Loads zones and ports from GeoJSON, each in place of any of the same name.")
public final class ZoneImportCommand extends VmsCommand {
    @Argument(
            name = "FILE",
            description = "Features with the properties name and, if need be, kind, interval and radius",
            required = true)
    @Completion(FileCompleter.class)
    String file;

    @Option(
            name = "--kind",
            description = "For features that give none: open, closed or port",
            valueToShowInHelp = "open")
    @Completion(
            value = StringsCompleter.class,
            values = {"open", "closed", "port"})
    String kind = "open";

    @Override
    protected void run(Services services, PrintStream out) {
        List<Zone> zones =
                services.get(Zones.class).importFile(file(file), Words.parse(Zone.Kind.class, "--kind", kind));
        out.println("Loaded " + Text.count(zones.size(), "zone") + ": "
                + Text.cell(zones.stream()
                        .collect(Collectors.groupingBy(
                                zone -> Words.of(zone.kind()), TreeMap::new, Collectors.counting())))
                + ".");
    }
}
