package io.atalaya.queue.adoption;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.store.Tables;
import io.atalaya.store.sql.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One stretch for which a part had settings before the upgrade, by the audit trail.
 *
 * @param began the id of its first entry
 * @param ended the id of the entry that took its settings away, or {@link #AT_THE_UPGRADE}
 */
record PartLife(String part, long began, long ended, Map<String, String> first, Map<String, String> last) {
    private static final long AT_THE_UPGRADE = Long.MAX_VALUE;

    /** An entry has only the keys that changed. */
    private record Entry(long id, String part, Map<String, String> was, Map<String, String> became) {}

    /** Returns each part's lives in order. */
    static List<PartLife> all(Tables tables) {
        List<PartLife> lives = new ArrayList<>();
        Map<String, PartLife> running = new TreeMap<>();
        for (Entry entry : tables.sql()
                .list(
                        "select entry, part, was, became from released_settings order by entry",
                        row -> new Entry(
                                row.number(), row.text(), Columns.texts(row.text()), Columns.texts(row.text())))) {
            PartLife life = requireNonNullElse(
                    running.remove(entry.part),
                    new PartLife(entry.part, entry.id, AT_THE_UPGRADE, entry.became, Map.of()));
            Map<String, String> settings = new TreeMap<>(life.last);
            settings.keySet().removeAll(entry.was.keySet());
            settings.putAll(entry.became);
            if (settings.isEmpty()) {
                lives.add(new PartLife(life.part, life.began, entry.id, life.first, life.last));
            } else {
                running.put(life.part, new PartLife(life.part, life.began, AT_THE_UPGRADE, life.first, settings));
            }
        }
        lives.addAll(running.values());
        return lives;
    }

    boolean overlaps(PartLife other) {
        return began < other.ended && other.began < ended;
    }
}
