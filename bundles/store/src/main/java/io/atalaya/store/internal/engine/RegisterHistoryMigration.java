package io.atalaya.store.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Statements;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;

/**
 * Schema 17: the register's history is filled in from the audit trail and each terminal's former vessels. It is in Java because
 * both are JSON. Once released it is never edited, so it uses none of the tables' classes.
 */
final class RegisterHistoryMigration implements JavaMigration {
    private static final int PAGE = 1000;

    /** The trail also has these of a terminal. Its moves are taken from its former vessels, which tell when each held. */
    private static final Set<String> UNDATED = Set.of("serial", "carrier", "cfr", "vessel");

    /** Any other field of a terminal is one of its carrier's settings. */
    private static final Set<String> NOT_SETTINGS = Set.of(
            "status",
            "interval",
            "maker",
            "model",
            "transceiver_serial",
            "isn",
            "terminal_type",
            "installer",
            "installed",
            "in_service",
            "inta_certificate",
            "installer_certificate",
            "service_certificate");

    private record Entry(
            long id,
            long written,
            String actor,
            String action,
            String subject,
            Map<String, Object> was,
            Map<String, Object> became) {}

    private record Carried(String serial, @Nullable String cfr, Map<String, String> formerVessels) {}

    @Override
    public MigrationVersion getVersion() {
        return MigrationVersion.fromVersion("17");
    }

    @Override
    public String getDescription() {
        return "history of the register";
    }

    @Override
    public @Nullable Integer getChecksum() {
        return null;
    }

    @Override
    public boolean canExecuteInTransaction() {
        return true;
    }

    @Override
    public void migrate(Context context) {
        try (Statements sql = new Statements(context.getConnection())) {
            Filling filling = new Filling(sql);
            for (List<Entry> page = page(sql, 0);
                    !page.isEmpty();
                    page = page(sql, page.get(page.size() - 1).id())) {
                page.forEach(filling::add);
            }
            sql.list(
                            "select serial, cfr, former_vessels from terminal where former_vessels <> '{}'",
                            row -> new Carried(row.text(), row.optionalText(), Columns.texts(row.text())))
                    .forEach(filling::addMoves);
            sql.list(
                            "select model, settings from replayed_model",
                            row -> Map.entry(row.text(), Columns.texts(row.text())))
                    .forEach(model -> filling.addModel(model.getKey(), model.getValue()));
        }
    }

    private static List<Entry> page(Statements sql, long after) {
        return sql.list(
                "select id, written, actor, action, subject, was, became from audit where id > ? and (action in ('terminal', 'vessel') or (action = 'settings' and subject like 'model-___')) order by id limit "
                        + PAGE,
                row -> new Entry(
                        row.number(),
                        row.number(),
                        row.text(),
                        row.text(),
                        row.text(),
                        Columns.values(row.text()),
                        Columns.values(row.text())),
                after);
    }

    private static final class Filling {
        private final Statements sql;
        private final Set<String> vessels = new HashSet<>();
        private final Set<String> withAnOwner = new HashSet<>();
        private final Map<String, List<Entry>> moves = new HashMap<>();
        private final Map<String, List<Entry>> modelEdits = new HashMap<>();

        Filling(Statements sql) {
            this.sql = sql;
        }

        void add(Entry entry) {
            switch (entry.action()) {
                case "terminal" -> addOfATerminal(entry);
                case "vessel" -> addOfAVessel(entry);
                default ->
                    modelEdits
                            .computeIfAbsent(entry.subject().substring("model-".length()), model -> new ArrayList<>())
                            .add(entry);
            }
        }

        private void addOfATerminal(Entry entry) {
            if (entry.became().containsKey("serial")) {
                return;
            }
            for (String field : fields(entry)) {
                if (field.equals("cfr")) {
                    moves.computeIfAbsent(entry.subject(), serial -> new ArrayList<>())
                            .add(entry);
                } else if (!UNDATED.contains(field)) {
                    addField(
                            "terminal",
                            entry.subject(),
                            NOT_SETTINGS.contains(field) ? field : "setting." + field,
                            field,
                            entry);
                }
            }
        }

        private void addOfAVessel(Entry entry) {
            boolean registration = vessels.add(entry.subject()) && entry.was().isEmpty();
            for (String field : fields(entry)) {
                if (!field.equals("owner")) {
                    if (!registration) {
                        addField("vessel", entry.subject(), field, field, entry);
                    }
                } else if (!withAnOwner.add(entry.subject())) {
                    // The trail says only that the details changed. So nothing is known before the last such entry.
                    sql.update(
                            "update register_change set became = was where subject = ? and kind = 'owner'",
                            entry.subject());
                    insert(
                            "owner",
                            entry.subject(),
                            "not-kept",
                            "yes",
                            null,
                            entry.written(),
                            entry.written(),
                            entry.actor());
                }
            }
        }

        /** The vessel that followed each former one is the next, or else today's. The trail tells who entered the move, and when. */
        void addMoves(Carried terminal) {
            NavigableMap<Long, String> stays =
                    new TreeMap<>(Map.of(Long.MAX_VALUE, requireNonNullElse(terminal.cfr(), "")));
            terminal.formerVessels()
                    .forEach((until, cfr) -> stays.put(Instant.parse(until).toEpochMilli(), cfr));
            stays.headMap(Long.MAX_VALUE).forEach((until, cfr) -> {
                String next = requireNonNull(stays.higherEntry(until)).getValue();
                Optional<Entry> told = moves.getOrDefault(terminal.serial(), List.of()).stream()
                        .filter(entry -> entry.written() >= until
                                && next.equals(entry.became().getOrDefault("cfr", "")))
                        .findFirst();
                insert(
                        "terminal",
                        terminal.serial(),
                        "cfr",
                        cfr.isEmpty() ? null : cfr,
                        next.isEmpty() ? null : next,
                        until,
                        told.map(Entry::written).orElse(until),
                        told.map(Entry::actor).orElse("gateway"));
            });
        }

        /** The trail has a file's words, mistakes too. So its edits count only if they end in the settings that were in force. */
        void addModel(String model, Map<String, String> settings) {
            List<Entry> edits = modelEdits.getOrDefault(model, List.of());
            Map<String, Object> last = new HashMap<>();
            edits.forEach(edit -> {
                last.keySet().removeAll(edit.was().keySet());
                last.putAll(edit.became());
            });
            if (last.equals(settings)) {
                edits.forEach(edit -> fields(edit).forEach(field -> addField("model", model, field, field, edit)));
            } else if (!settings.containsKey("unreadable")) {
                long entered = edits.isEmpty()
                        ? System.currentTimeMillis()
                        : edits.get(edits.size() - 1).written();
                settings.forEach(
                        (field, value) -> insert("model", model, field, null, value, null, entered, "gateway"));
            }
        }

        private void addField(String kind, String subject, String field, String audited, Entry entry) {
            String was = Objects.toString(entry.was().get(audited), null);
            boolean fillsIn = was == null
                    && !field.equals("interval")
                    && sql.number(
                                    "select count(*) from register_change where subject = ? and kind = ? and field = ?",
                                    subject,
                                    kind,
                                    field)
                            == 0;
            insert(
                    kind,
                    subject,
                    field,
                    was,
                    Objects.toString(entry.became().get(audited), null),
                    fillsIn ? null : entry.written(),
                    entry.written(),
                    entry.actor());
        }

        private void insert(
                String kind,
                String subject,
                String field,
                @Nullable String was,
                @Nullable String became,
                @Nullable Long since,
                long entered,
                String actor) {
            sql.update(
                    "insert into register_change (kind, subject, field, was, became, since, entered, actor) values (?, ?, ?, ?, ?, ?, ?, ?)",
                    kind,
                    subject,
                    field,
                    was,
                    became,
                    since == null ? null : since - since % 1000,
                    entered,
                    actor);
        }

        private static Set<String> fields(Entry entry) {
            Set<String> fields = new TreeSet<>(entry.was().keySet());
            fields.addAll(entry.became().keySet());
            return fields;
        }
    }
}
