package io.atalaya.watch.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.PositionTable;
import io.atalaya.store.Tables;
import io.atalaya.store.WorkQueue;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.PeriodPages;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Where;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Alerts, open and closed. */
public record AlertTable(Tables tables) {
    /** Woken by each commit that changes an alert. */
    public static final WorkQueue CHANGES = new WorkQueue("alerts");

    /** A view for another bundle's joins, with each alert's {@code id}, {@code terminal}, {@code cfr}, {@code closed} and {@code acknowledged}. */
    public static final String SUMMARY = "alert_summary";

    /** In the order of {@link #save} and {@link #read}. */
    private static final List<String> WRITTEN = List.of(
            "terminal",
            "type",
            "severity",
            "detail",
            "opened",
            "closed",
            "acknowledged",
            "acknowledged_by",
            "note",
            "revision",
            "cfr",
            "raised",
            "withdrawn",
            "sentence",
            "subject",
            "scope",
            "cause",
            "since");

    private static final String COLUMNS = "id, " + String.join(", ", WRITTEN);
    private static final String INSERT = "insert into alert (%s) values (?%s)"
            .formatted(String.join(", ", WRITTEN), ", ?".repeat(WRITTEN.size() - 1));
    private static final String UPDATE = "update alert set " + String.join(" = ?, ", WRITTEN) + " = ? where id = ?";

    public static AlertTable of(Tables tables) {
        return new AlertTable(tables);
    }

    /** Adds an alert that has no id yet, and otherwise updates it. Returns it as stored. */
    public StoredAlert save(StoredAlert stored) {
        Alert alert = stored.alert();
        @Nullable
        Object[] values = {
            alert.terminal(),
            alert.type(),
            alert.severity(),
            alert.detail(),
            alert.opened(),
            alert.closed(),
            alert.acknowledged(),
            alert.acknowledgedBy(),
            alert.note(),
            alert.revision(),
            alert.cfr(),
            alert.raised(),
            alert.withdrawn(),
            alert.sentence(),
            stored.subject(),
            stored.scope(),
            stored.cause(),
            stored.since(),
            alert.id()
        };
        tables.wake(CHANGES);
        counter().raise();
        if (alert.id() == 0) {
            return find(tables.sql().insert(INSERT, Arrays.copyOf(values, WRITTEN.size())))
                    .orElseThrow();
        }
        tables.sql().update(UPDATE, values);
        return find(alert.id()).orElseThrow();
    }

    public Optional<StoredAlert> find(long id) {
        return select("id = ?", id).stream().findFirst();
    }

    public List<StoredAlert> find(List<Long> ids) {
        return ids.stream().flatMap(id -> find(id).stream()).toList();
    }

    public List<StoredAlert> open(String subject) {
        return select("closed is null and subject = ? order by id", subject);
    }

    /** Returns the open alerts that name the terminals from one to another, whatever their subject. */
    public List<StoredAlert> open(Serial first, Serial last) {
        return select("closed is null and terminal between ? and ? order by terminal", first, last);
    }

    /** Returns the open alerts about links and foreign vessels. */
    public List<StoredAlert> openWithoutTerminal() {
        return select("closed is null and terminal is null");
    }

    public List<StoredAlert> causedBy(String subject, String cause) {
        return select("subject = ? and cause = ?", subject, cause);
    }

    /** Returns a subject's alerts of one type that opened at a time or later and were not withdrawn, earliest first. */
    public List<StoredAlert> since(String subject, String type, Instant time) {
        return select(
                "subject = ? and type = ? and opened >= ? and withdrawn = false order by opened, id",
                subject,
                type,
                time);
    }

    /** Rises with each {@link #save}, on any node. */
    public long edition() {
        return counter().value();
    }

    private ChangeCounter counter() {
        return new ChangeCounter(tables.sql(), "alerts");
    }

    public long countOpen() {
        return tables.sql().number("select count(*) from alert where closed is null");
    }

    /** Returns the highest id, or 0. */
    public long lastId() {
        return tables.sql().number("select coalesce(max(id), 0) from alert");
    }

    public Listing<Alert> all(Selection selection, boolean onlyOpen) {
        Supplier<Where> conditions = () -> (onlyOpen ? new Where().and("closed is null") : new Where())
                .ofTerminal(selection)
                .and("cfr = ?", selection.vessel());
        boolean narrow = onlyOpen || selection.terminal() != null || selection.vessel() != null;
        return new PeriodPages(tables.sql(), "alert", "opened", selection, conditions, narrow)
                .of(COLUMNS, row -> read(row).alert(), Alert::id);
    }

    /** Moves the alerts of foreign positions that have gained a CFR to that vessel, as their positions have moved. */
    public void followGivenCfrs() {
        for (PositionTable.GivenCfr given : tables.positions().givenCfrs()) {
            tables.sql()
                    .update(
                            "update alert set subject = ?, cfr = ? where subject = ? and opened between ? and ?",
                            given.cfr(),
                            given.cfr(),
                            given.track(),
                            given.from(),
                            given.to());
            tables.positions().forget(given);
        }
    }

    private List<StoredAlert> select(String condition, Object... values) {
        return tables.sql().list("select " + COLUMNS + " from alert where " + condition, AlertTable::read, values);
    }

    private static StoredAlert read(ResultRow row) throws SQLException {
        long id = row.number();
        Serial terminal =
                Optional.ofNullable(row.optionalText()).map(Serial::new).orElse(null);
        String type = row.text();
        Alert.Severity severity = row.word(Alert.Severity.class);
        String detail = row.text();
        Instant opened = row.time();
        // Release 1.0 did not keep when an alert was raised.
        Alert alert = new Alert(
                id,
                terminal,
                type,
                severity,
                detail,
                opened,
                row.optionalTime(),
                row.optionalTime(),
                row.optionalText(),
                row.optionalText(),
                (int) row.number(),
                row.optionalText(),
                requireNonNullElse(row.optionalTime(), opened),
                row.flag(),
                row.optionalSentence());
        return new StoredAlert(alert, row.text(), row.text(), row.text(), row.optionalTime());
    }
}
