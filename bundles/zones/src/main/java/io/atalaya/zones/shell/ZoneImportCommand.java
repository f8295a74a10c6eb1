package io.atalaya.zones.shell;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Table;
import io.atalaya.shell.spi.Text;
import io.atalaya.zones.file.ZoneProperties;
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
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "zone-import",
        description = "Loads zones and ports, each in place of any of the same name.")
@Needs(Role.ADMIN)
public final class ZoneImportCommand extends ClosureOptions {
    @Argument(
            name = "FILE",
            description =
                    "GeoJSON, a shapefile (loose or zipped), KML, KMZ, a GeoPackage, or a sheet of ports or vertices",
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
    @Nullable
    String kind;

    @Option(
            name = "--interval",
            description = "For features that give none: the most minutes between reports inside them")
    @Nullable
    String interval;

    @Option(
            name = "--name-field",
            description = "The property or column that has the names, or several with commas between")
    @Nullable
    String nameField;

    @Option(
            name = "--crs",
            description = "The file's coordinate system, such as EPSG:25829, where it does not say or says wrongly")
    @Nullable
    String crs;

    @Option(
            name = "--buffer",
            description = "Also make each zone's surroundings, such as 5nm, with reports every 30 minutes")
    @Nullable
    String buffer;

    @Option(name = "--dry-run", description = "Check the file and list what it holds, changing nothing")
    boolean dryRun;

    @Override
    protected void run(Services services, PrintStream out) {
        ZoneImport.Result result = services.get(ZoneImport.class)
                .importFile(
                        file(file),
                        new ZoneImport.Options(
                                kind == null ? null : Words.parse(Zone.Kind.class, "--kind", kind),
                                interval == null ? null : ZoneProperties.minutes("--interval", interval),
                                nameField,
                                crs,
                                buffer,
                                dryRun,
                                rules()));
        List<Zone> zones = result.zones();
        if (dryRun) {
            Table.print(out, List.of("name", "kind", "interval"), zones.stream().map(Zone::fields), "");
        }
        printRemarks(out, List.of(), result.remarks());
        out.println((dryRun ? "This is a dry run. It would load " : "Loaded ") + Text.count(zones.size(), "zone") + ": "
                + Text.cell(zones.stream()
                        .collect(Collectors.groupingBy(
                                zone -> Words.of(zone.kind()), TreeMap::new, Collectors.counting())))
                + ".");
    }
}
