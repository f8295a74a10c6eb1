package io.atalaya.zones.shell;

import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.zones.StoredZones;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "zone-edit",
        description = "Changes a zone's rules, kind or interval from now on. The value none lifts one.")
@Needs(Role.ADMIN)
public final class ZoneEditCommand extends ClosureOptions {
    @Argument(name = "NAME", description = "As vms:zones shows it", required = true)
    String name;

    @Option(name = "--kind", description = "open, closed or port")
    @Completion(
            value = StringsCompleter.class,
            values = {"open", "closed", "port"})
    @Nullable
    String kind;

    @Option(name = "--interval", description = "The most minutes between reports inside it")
    @Nullable
    String interval;

    @Option(name = "--dry-run", description = "Say what would change, changing nothing")
    boolean dryRun;

    @Override
    protected void run(Services services, PrintStream out) {
        Map<String, String> values = rules();
        values.compute("kind", (key, none) -> kind);
        values.compute("interval", (key, none) -> interval);
        if (values.isEmpty()) {
            throw new RefusedException("Say what to change, as in --until 2026-03-31 or --gears none.");
        }
        printRemarks(out, List.of(), services.get(StoredZones.class).edit(name, values, dryRun));
        out.println(
                dryRun
                        ? "This is a dry run. Nothing was changed."
                        : "Done. vms:zone-undo takes a zone's last change back.");
    }
}
