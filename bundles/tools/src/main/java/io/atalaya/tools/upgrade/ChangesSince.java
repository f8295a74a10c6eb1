package io.atalaya.tools.upgrade;

import io.atalaya.api.Bytes;
import io.atalaya.store.offline.OfflineDatabase;
import io.atalaya.tools.files.Folders;
import io.atalaya.tools.files.PropertiesFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What has come and changed since an upgrade, which its rollback tells first. */
record ChangesSince(SavedCopy former, Installation present) {
    List<String> describe() throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add("Since the upgrade of "
                + Files.getLastModifiedTime(former.partsFile()).toInstant().truncatedTo(ChronoUnit.SECONDS) + ":");
        if (former.database().isPresent()) {
            lines.add("  Frames, which are kept and taken in again: " + counted("link", "frame", "") + ".");
            lines.add("  What people and their programs did, which is undone: "
                    + counted("action", "audit", " and actor <> 'gateway'") + ".");
        } else {
            lines.add(
                    "  The database stays as it is, since another node upgraded it. Roll that one back before you start this one.");
        }
        lines.add("  Files, which go back to what they were: " + listed(changedFiles()) + ".");
        return lines;
    }

    static long lastId(OfflineDatabase database, String table) {
        return database.query(sql -> sql.lastId(table));
    }

    private String counted(String column, String table, String condition) throws IOException {
        long last = lastId(former.database().orElseThrow(), table);
        return listed(present.database()
                .query(sql -> sql.list(
                        "select count(*), %1$s from %2$s where id > ?%3$s group by %1$s order by %1$s"
                                .formatted(column, table, condition),
                        row -> row.number() + " " + row.text(),
                        last)));
    }

    private static String listed(List<String> items) {
        return items.isEmpty() ? "none" : String.join(", ", items);
    }

    private List<String> changedFiles() throws IOException {
        Map<String, String> then = PropertiesFile.read(former.digestsFile());
        Map<String, String> now = digests(present.home());
        return Stream.concat(then.keySet().stream(), now.keySet().stream())
                .distinct()
                .sorted()
                .filter(path -> !Objects.equals(then.get(path), now.get(path)))
                .toList();
    }

    /** Returns one for each file in {@code etc/} and {@code deploy/}, by its path. */
    static Map<String, String> digests(Path home) throws IOException {
        Map<String, String> digests = new TreeMap<>();
        for (String top : List.of("etc", "deploy")) {
            for (String path : Folders.files(home, top)) {
                digests.put(
                        path,
                        Bytes.of(Files.readAllBytes(home.resolve(path)))
                                .sha256()
                                .hex());
            }
        }
        return digests;
    }
}
