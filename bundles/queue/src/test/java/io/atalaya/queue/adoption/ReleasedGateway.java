package io.atalaya.queue.adoption;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.health.Health;
import io.atalaya.queue.QueueSchema;
import io.atalaya.store.Schema;
import io.atalaya.store.Store;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** Leaves the audit trail, notes and files that release 1.1.0 left, and then upgrades. Settings are written {@code key=value key=value}. */
public final class ReleasedGateway implements AutoCloseable {
    public final TestStore database;
    public final Store store;
    public final PresentSettings files;
    private final Map<String, Map<String, String>> audited = new HashMap<>();
    private int uuids;

    public ReleasedGateway(TestDatabase kind, Path folder) {
        database = new TestStore(kind, folder);
        store = database.store();
        files = new PresentSettings(folder);
    }

    /** As {@code config:edit --factory}, less the file. Returns the part's name. */
    public String underAUuid(String kind, String settings) {
        String part = kind + "." + new UUID(0x6f1c2b7a90d34e55L, ++uuids);
        audit(part, settings);
        if (kind.equals("notify")) {
            database.note("notify/" + part, Map.of("alert", "0"));
        }
        return part;
    }

    /** A part has appeared or changed or, given no settings, gone. */
    public void audit(String part, String settings) {
        Map<String, String> shown = new TreeMap<>();
        for (String pair : settings.isEmpty() ? new String[0] : settings.split(" ", -1)) {
            String[] halves = pair.split("=", 2);
            shown.put(halves[0], halves[0].equals("password") ? "(set)" : halves[1].replaceFirst("\\?.*", ""));
        }
        Map<String, String> before = requireNonNullElse(audited.put(part, shown), Map.of());
        store.change(tables -> tables.audit().record("settings", part, before, shown));
    }

    public void file(String part, String settings) {
        try {
            Files.writeString(
                    files.folder().resolve("atalaya." + part + ".cfg"),
                    "zones =\n" + settings.replace(' ', '\n').replace(":", "\\:"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The store had the core's script before there was a trail, so its last statement is run again. */
    public void upgrade(Schema... features) {
        try (InputStream core = requireNonNull(Store.class.getResourceAsStream("/db/V16__other_bundles.sql"))) {
            String script = new String(core.readAllBytes(), UTF_8);
            int start = script.indexOf("insert into released_settings");
            database.fill(sql -> sql.update(script.substring(start, script.indexOf(';', start))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        database.migrate(new QueueSchema());
        database.migrate(features);
    }

    public StrandedQueues stranded() {
        return new StrandedQueues(store, files);
    }

    public boolean isSettled() {
        return stranded().health().state() == Health.State.UP;
    }

    @Override
    public void close() {
        database.close();
    }
}
