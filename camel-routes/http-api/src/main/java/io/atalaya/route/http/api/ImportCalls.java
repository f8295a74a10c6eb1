package io.atalaya.route.http.api;

import static java.util.stream.Collectors.toMap;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.StateFolder;
import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Register;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.api.watch.Zones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

final class ImportCalls {
    private ImportCalls() {}

    static Reply register(Call call) {
        boolean dryRun = call.flag("dryRun");
        ImportResult result =
                withUpload(call, file -> call.service(Register.class).importFile(file, dryRun));
        return Reply.json(Map.of(
                "kind",
                result.kind(),
                "dryRun",
                dryRun,
                "terminals",
                fields(result.terminals()),
                "vessels",
                fields(result.vessels()),
                "ignoredColumns",
                result.ignoredColumns(),
                "remarks",
                result.remarks()));
    }

    private static Map<String, Object> fields(ImportResult.Outcome outcome) {
        return Map.of("added", outcome.added(), "changed", outcome.changed(), "unchanged", outcome.unchanged());
    }

    static Reply zones(Call call) {
        ZoneImport.Options options = new ZoneImport.Options(
                call.word("kind", Zone.Kind.class).orElse(null),
                null,
                call.parameter("nameField").orElse(null),
                call.parameter("crs").orElse(null),
                call.parameter("buffer").orElse(null),
                call.flag("dryRun"));
        Map<String, Zone> before = call.service(Zones.class).all().stream().collect(toMap(Zone::name, zone -> zone));
        ZoneImport.Result result =
                withUpload(call, file -> call.service(ZoneImport.class).importFile(file, options));
        List<Map<String, @Nullable Object>> zones = new ArrayList<>();
        for (Zone zone : result.zones()) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>(zone.fields());
            fields.put(
                    "change",
                    !before.containsKey(zone.name())
                            ? "added"
                            : zone.equals(before.get(zone.name())) ? "unchanged" : "changed");
            zones.add(fields);
        }
        return Reply.json(Map.of("dryRun", options.dryRun(), "zones", zones, "remarks", result.remarks()));
    }

    /** It may name owners, so it waits where only the gateway's user can look. Zones with no name take the file's. */
    private static <T> T withUpload(Call call, Function<Path, T> reader) {
        String name = call.parameter("name")
                .map(given -> given.replaceAll("[^\\p{L}\\p{N} ._-]|^\\.", "_"))
                .filter(given -> !given.isBlank() && given.length() <= 100)
                .orElse("upload");
        try {
            Path folder = Files.createTempDirectory(StateFolder.ofInstallation().folder("uploads"), "upload");
            Path file = inside(folder, name);
            try {
                return reader.apply(Files.write(file, call.http().body().toArray()));
            } catch (RefusedException e) {
                String why = Failures.describe(e);
                throw why.contains(folder.toString()) ? new RefusedException(why.replace(file.toString(), name)) : e;
            } finally {
                Files.deleteIfExists(file);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new Problem(503, "The upload cannot be kept while it is read: " + Failures.describe(e));
        }
    }

    /** With no locale set, Java cannot name a file with an accent. */
    private static Path inside(Path folder, String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            return folder.resolve(name.replaceAll("\\P{ASCII}", "_"));
        }
    }
}
