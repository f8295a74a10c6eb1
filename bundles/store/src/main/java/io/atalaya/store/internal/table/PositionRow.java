package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.evidence.Position;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A position with its row's id. Every frame writes one and listings read thousands, so it is plain SQL and no entity. */
record PositionRow(long id, Position position) {
    private record Column(String name, Function<Position, @Nullable Object> value) {}

    /** In the order of {@link #read}. */
    private static final List<Column> WRITTEN = List.of(
            new Column("uuid", position -> Columns.bytes(position.id())),
            new Column("carrier", Position::carrier),
            new Column("cfr", Position::cfr),
            ofFix("fix_time", Fix::time),
            ofFix("lat", fix -> fix.place() == null ? null : fix.place().lat()),
            ofFix("lon", fix -> fix.place() == null ? null : fix.place().lon()),
            ofFix("speed", Fix::speed),
            ofFix("course", Fix::course),
            ofFix("fishing", Fix::fishing),
            ofFix("signal_level", Fix::signal),
            ofFix("antenna_current", Fix::antennaCurrent),
            new Column("source", position -> position.report().source()),
            new Column("event", position -> position.report().event()),
            new Column("code", position -> position.report().code()),
            new Column("detail", position -> position.report().detail()),
            new Column("received", Position::received),
            new Column("frame", Position::frame),
            new Column("carried", Position::carried),
            new Column("clock", position -> position.hasBelievableTime() ? null : position.clock()),
            new Column("flag", position -> position.foreign().flag()),
            new Column("ircs", position -> position.foreign().callSign()),
            new Column("vessel", position -> position.foreign().name()),
            new Column(
                    "effective",
                    position -> position.effectiveTime()
                                    .equals(position.report().fix().time())
                            ? null
                            : position.effectiveTime()));

    private static final String NAMES = WRITTEN.stream().map(Column::name).collect(joining(", ", "reporter, ", ""));
    private static final String INSERT = "insert into position (" + NAMES + ") values (?" + ", ?".repeat(WRITTEN.size())
            + ") on conflict (reporter, fix_time, uuid) do nothing";

    /** Of {@link PositionQueries#POSITIONS}, with the CFR as corrected. */
    static final String COLUMNS = "id, " + NAMES.replace("cfr", PositionQueries.CORRECTED_CFR) + ", correction";

    static final String SELECT = "select " + COLUMNS + " from " + PositionQueries.POSITIONS;

    private static Column ofFix(String name, Function<Fix, @Nullable Object> value) {
        return new Column(name, position -> value.apply(position.report().fix()));
    }

    /** Says whether it was new. {@code reporter} is a terminal's serial, or the name of a foreign vessel. */
    static boolean insert(Statements statements, String reporter, Position position) {
        @Nullable Object[] values = new Object[WRITTEN.size() + 1];
        values[0] = reporter;
        for (int i = 0; i < WRITTEN.size(); i++) {
            values[i + 1] = WRITTEN.get(i).value().apply(position);
        }
        return statements.update(INSERT, values) > 0;
    }

    /** A track has the same reporter, carrier and CFR in every row, and a case file holds years of it; so those are interned. */
    static PositionRow read(ResultRow row) throws SQLException {
        long id = row.number();
        String reporter = row.text();
        UUID uuid = Columns.uuid(row.bytes());
        String carrier = row.text().intern();
        String cfr = row.optionalText();
        Fix fix = new Fix(
                row.time(),
                Columns.place(row.optionalReal(), row.optionalReal()),
                row.optionalReal(),
                row.optionalInteger(),
                row.optionalFlag(),
                row.optionalInteger(),
                row.optionalFlag());
        Report report = new Report(
                fix, row.word(Source.class), row.word(Event.class), row.optionalInteger(), row.optionalText());
        Instant received = row.time();
        long frame = row.number();
        // Release 1.0 kept only the arrival.
        Instant carried = requireNonNullElse(row.optionalTime(), received);
        String clock = row.optionalText();
        ForeignVessel foreign = new ForeignVessel(row.optionalText(), row.optionalText(), row.optionalText());
        // The effective time follows from the rest.
        row.skip(1);
        return new PositionRow(
                id,
                new Position(
                        uuid,
                        Serial.isValid(reporter) ? new Serial(reporter.intern()) : null,
                        carrier,
                        cfr == null ? null : cfr.intern(),
                        report,
                        received,
                        frame,
                        carried,
                        clock == null ? ClockVerdict.OK : Words.parse(ClockVerdict.class, "clock", clock),
                        foreign,
                        row.optionalNumber()));
    }
}
