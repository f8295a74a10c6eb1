package io.atalaya.settings.shell;

import io.atalaya.api.access.Role;
import io.atalaya.settings.SettingsChanges;
import io.atalaya.settings.parts.Difference;
import io.atalaya.settings.parts.PartName;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "settings-history",
        description = "Lists the changes of this node's settings, newest last.")
@Needs(Role.ADMIN)
public final class SettingsHistoryCommand extends Listing {
    @Argument(name = "PART", description = "Only this part, which may have been removed")
    @Completion(PartCompleter.class)
    @Nullable
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        Parts parts = services.get(Parts.class);
        PartName part = name == null ? null : parts.named(name);
        if (part != null && !parts.known().contains(part)) {
            throw parts.unknown(part);
        }
        List<SettingsChanges.Change> changes = parts.changes(id -> true).stream()
                .filter(change -> part == null || change.part().equals(part.text()))
                .toList();
        print(
                out,
                List.of("version", "time", "part", "actor", "how", "node", "change"),
                latest(changes).stream().map(SettingsHistoryCommand::row),
                "No changes.");
    }

    private static Map<String, @Nullable Object> row(SettingsChanges.Change change) {
        String lines = String.join("; ", Difference.lines(change.from(), change.to()));
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("version", change.version());
        fields.put("time", change.time().toString());
        fields.put("part", change.part());
        fields.put("actor", change.actor());
        fields.put("how", change.how());
        fields.put("node", change.node());
        fields.put("from", change.from());
        fields.put("to", change.to());
        fields.put(
                "change",
                change.isFound() ? "As it was when the history began." : lines.isEmpty() ? "No value." : lines);
        return fields;
    }
}
