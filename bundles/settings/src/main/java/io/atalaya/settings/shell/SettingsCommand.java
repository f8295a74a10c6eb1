package io.atalaya.settings.shell;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.config.Setting;
import io.atalaya.settings.parts.Declared;
import io.atalaya.settings.parts.PartName;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "settings",
        description = "Lists the parts that have settings, or one part's keys with their values and meanings.")
@Needs(Role.ADMIN)
public final class SettingsCommand extends Listing {
    @Argument(name = "PART", description = "A part, or a kind of part")
    @Completion(PartCompleter.class)
    @Nullable
    String name;

    @Override
    protected int usualLimit() {
        return 0;
    }

    @Override
    protected void run(Services services, PrintStream out) {
        Parts parts = services.get(Parts.class);
        if (name == null) {
            print(
                    out,
                    List.of("part", "notDefault"),
                    latest(parts.present()).stream().map(part -> summary(parts, part)),
                    "No parts.");
            return;
        }
        PartName part = parts.named(name);
        Declared declared = parts.kinds().of(part);
        if (!parts.present().contains(part)
                && (declared.kind() == null || part.instance().isPresent())) {
            throw parts.unknown(part);
        }
        Map<String, String> values = parts.shownValues(part);
        List<String> keys = Stream.concat(declared.settings().stream().map(Setting::key), values.keySet().stream())
                .distinct()
                .toList();
        print(
                out,
                List.of("key", "value", "default", "perNode", "description"),
                latest(keys).stream().map(key -> row(declared, key, values.get(key))),
                "It has no settings.");
    }

    private static Map<String, Object> summary(Parts parts, PartName part) {
        Declared declared = parts.kinds().of(part);
        Map<String, String> values = parts.shownValues(part);
        values.entrySet()
                .removeIf(value -> declared.find(value.getKey())
                        .flatMap(Setting::defaultText)
                        .equals(Optional.of(value.getValue())));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("part", part.text());
        fields.put("kind", part.kind());
        fields.put(
                "notDefault",
                declared.kind() == null ? "Not shown, since no running bundle declares its keys." : values);
        return fields;
    }

    private static Map<String, @Nullable Object> row(Declared declared, String key, @Nullable String value) {
        Optional<Setting<?>> setting = declared.find(key);
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("key", key);
        fields.put("value", value);
        fields.put("default", setting.flatMap(Setting::defaultText).orElse(null));
        fields.put("type", setting.map(known -> Words.of(known.type())).orElse(null));
        fields.put("secret", setting.map(Setting::isSecret).orElse(null));
        fields.put("perNode", setting.map(Setting::isPerNode).orElse(null));
        fields.put(
                "description",
                setting.map(Setting::description)
                        .orElse(declared.kind() == null ? "No running bundle declares it." : "This is not a setting."));
        return fields;
    }
}
