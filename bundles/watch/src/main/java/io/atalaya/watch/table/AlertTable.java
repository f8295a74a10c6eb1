package io.atalaya.watch.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.AlertFilter;
import io.atalaya.api.watch.Alerts;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.Tables;
import io.atalaya.store.WorkQueue;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.PeriodPages;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Alerts, open and closed. */
public record AlertTable(Tables tables) {
    /** Woken by each commit that changes an alert. */
    public static final WorkQueue CHANGES = new WorkQueue("alerts");

    /** A view for another bundle's joins, with each alert's {@code id}, {@code terminal}, {@code cfr}, {@code subject}, {@code closed} and {@code acknowledged}. */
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
            "ended",
            "correction",
            "closed_because",
            "subject",
            "scope",
            "cause",
            "since");

    /** An older release's alert has no end until the watch has found it. */
    private static final String LASTS_UNTIL = "(coalesce(ended, closed) is null or coalesce(ended, closed) >= ?)";

    /** Spelt as in the index alert_pending. */
    private static final String PENDING = "(closed is null or (held and acknowledged is null and not withdrawn))";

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
            alert.ended(),
            alert.correction(),
            alert.closedBecause(),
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

    /** Keeps an alarm among the {@linkplain AlertFilter#onlyPending pending} after it has closed, until it is acknowledged or withdrawn. */
    public void hold(long id) {
        tables.sql().update("update alert set held = true where id = ?", id);
    }

    public Optional<StoredAlert> find(long id) {
        return select("id = ?", id).stream().findFirst();
    }

    public List<StoredAlert> find(List<Long> ids) {
        return ids.stream().flatMap(id -> find(id).stream()).toList();
    }

    public List<StoredAlert> open(String subject) {
        return openOfSubjects(List.of(subject));
    }

    public List<StoredAlert> openOfSubjects(Collection<String> subjects) {
        return open("subject", subjects);
    }

    /** Returns the open alerts that name one of a few hundred terminals, whatever their subject. */
    public List<StoredAlert> openOfTerminals(Collection<Serial> terminals) {
        return open("terminal", terminals);
    }

    /** Asked to order them, SQLite would go through every open alert by its id. */
    private List<StoredAlert> open(String column, Collection<?> values) {
        return select("closed is null and " + column + " in " + Statements.oneOf(values), values).stream()
                .sorted(Comparator.comparingLong(stored -> stored.alert().id()))
                .toList();
    }

    /** Returns the open alerts about links and foreign vessels. */
    public List<StoredAlert> openWithoutTerminal() {
        return select("closed is null and terminal is null");
    }

    public List<StoredAlert> causedBy(String subject, String cause) {
        return select("subject = ? and cause = ?", subject, cause);
    }

    public Optional<Alert> withdrawnAfterAcknowledgement(String subject, String type, String scope, Instant opened) {
        return select(
                        "subject = ? and type = ? and opened = ? and withdrawn = true order by id desc",
                        subject,
                        type,
                        opened)
                .stream()
                .filter(stored -> stored.scope().equals(scope) && stored.alert().acknowledged() != null)
                .map(StoredAlert::alert)
                .findFirst();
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
        return tables.sql().lastId("alert");
    }

    /** Lists as {@link Alerts#list} says. */
    public Listing<Alert> all(Selection selection, AlertFilter filter) {
        boolean ofOne = selection.terminal() != null || selection.vessel() != null;
        Supplier<Where> conditions = () -> whereOf(filter)
                .ofTerminal(selection)
                .and(columnOf(selection.vessel()) + " = ?", selection.vessel())
                .and(LASTS_UNTIL, ofOne ? Columns.millis(selection.from()) : null);
        Selection opened = ofOne ? new Selection(null, null, selection.to(), 0) : selection;
        Listing<Alert> alerts = new PeriodPages(
                        tables.sql(),
                        "alert",
                        "opened",
                        opened,
                        conditions,
                        filter.onlyOpen() || filter.onlyPending() || ofOne)
                .of(COLUMNS, row -> read(row).alert(), Alert::id);
        return filter.text() == null ? alerts : new AlertSearch(tables, alerts, filter.text());
    }

    /** Returns the column, here and in {@link #SUMMARY}, that names a vessel. A foreign one with no CFR has its track's name. */
    public static String columnOf(@Nullable String vessel) {
        return vessel != null && vessel.startsWith("foreign:") ? "subject" : "cfr";
    }

    private static Where whereOf(AlertFilter filter) {
        Where where = new Where().and("type = ?", filter.type()).and("severity = ?", filter.severity());
        where = filter.onlyOpen() ? where.and("closed is null") : where;
        where = filter.onlyPending() ? where.and(PENDING) : where;
        return filter.onlyUnacknowledged() ? where.and("acknowledged is null") : where;
    }

    public boolean hasType(String type) {
        return !select("type = ? limit 1", type).isEmpty();
    }

    /** Returns a subject's alerts of one type that bear on a period and were not withdrawn. */
    public List<StoredAlert> during(String subject, String type, Instant from, Instant to) {
        return select(
                "subject = ? and type = ? and opened <= ? and withdrawn = false and " + LASTS_UNTIL
                        + " order by opened, id",
                subject,
                type,
                to,
                from);
    }

    /** As {@link #since(String, String, Instant)}, of every type. */
    public List<StoredAlert> since(String subject, Instant time) {
        return select("subject = ? and opened >= ? and withdrawn = false order by opened, id", subject, time);
    }

    /** Returns the newest few closed alerts that an older release left without an end. */
    public List<StoredAlert> withoutEnd(int limit) {
        return select("ended is null and closed is not null order by id desc limit ?", limit);
    }

    /** Fills in the end of such an alert. That is no news, and so no revision. */
    public void fillInEnd(long id, Instant ended) {
        tables.sql()
                .update("update alert set ended = ? where id = ? and ended is null and closed is not null", ended, id);
    }

    public List<StoredAlert> closedByAZoneChange() {
        return select("closed_because = ? order by id desc", Words.of(ClosedBecause.ZONE_CHANGED));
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
                row.optionalSentence(),
                row.optionalTime(),
                row.optionalNumber(),
                Optional.ofNullable(row.optionalText())
                        .map(word -> Words.parse(ClosedBecause.class, "closed_because", word))
                        .orElse(null));
        return new StoredAlert(alert, row.text(), row.text(), row.text(), row.optionalTime());
    }
}
