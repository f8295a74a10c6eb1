package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.evidence.Position;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "position")
class PositionRow {
    private static final String WRITTEN =
            "uuid, reporter, carrier, cfr, fix_time, received, lat, lon, speed, course, fishing, signal_level, antenna_current, event, code, source, detail, frame, carried, clock, flag, ircs, vessel";

    /** In the order of {@link #read}. */
    static final String COLUMNS = "id, " + WRITTEN;

    private static final String INSERT = "insert into position (" + WRITTEN
            + ", effective) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict (reporter, fix_time, uuid) do nothing";

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    byte[] uuid;
    /** A terminal's serial, or the name of a foreign vessel. */
    String reporter;

    String carrier;

    @Nullable
    String cfr;

    long fixTime;
    long received;

    @Nullable
    Double lat;

    @Nullable
    Double lon;

    @Nullable
    Double speed;

    @Nullable
    Integer course;

    @Nullable
    Boolean fishing;

    @Nullable
    Integer signalLevel;

    @Nullable
    Boolean antennaCurrent;

    String event;

    @Nullable
    Integer code;

    String source;

    @Nullable
    String detail;

    long frame;

    /** Null in the rows of release 1.0. */
    @Nullable
    Long carried;

    /** Null if the time can be true. */
    @Nullable
    String clock;

    /** Null where it is the time of the fix. */
    @Nullable
    Long effective;

    /** These three are null for the centre's own terminals. */
    @Nullable
    String flag;

    @Nullable
    String ircs;

    @Nullable
    String vessel;

    static PositionRow of(String reporter, Position position) {
        Report report = position.report();
        Fix fix = report.fix();
        Place place = fix.place();
        PositionRow row = new PositionRow();
        row.uuid = Columns.bytes(position.id());
        row.reporter = reporter;
        row.carrier = position.carrier();
        row.cfr = position.cfr();
        row.fixTime = fix.time().toEpochMilli();
        row.received = position.received().toEpochMilli();
        row.lat = place == null ? null : place.lat();
        row.lon = place == null ? null : place.lon();
        row.speed = fix.speed();
        row.course = fix.course();
        row.fishing = fix.fishing();
        row.signalLevel = fix.signal();
        row.antennaCurrent = fix.antennaCurrent();
        row.event = Words.of(report.event());
        row.code = report.code();
        row.source = Words.of(report.source());
        row.detail = Columns.optionalText(report.detail());
        row.frame = position.frame();
        row.carried = position.carried().toEpochMilli();
        row.clock = position.hasBelievableTime() ? null : Words.of(position.clock());
        row.flag = Columns.optionalText(position.foreign().flag());
        row.ircs = Columns.optionalText(position.foreign().callSign());
        row.vessel = Columns.optionalText(position.foreign().name());
        row.effective = position.effectiveTime().equals(fix.time())
                ? null
                : position.effectiveTime().toEpochMilli();
        return row;
    }

    static PositionRow read(ResultRow result) throws SQLException {
        PositionRow row = new PositionRow();
        row.id = result.number();
        row.uuid = result.bytes();
        row.reporter = result.text();
        row.carrier = result.text();
        row.cfr = result.optionalText();
        row.fixTime = result.number();
        row.received = result.number();
        row.lat = result.optionalReal();
        row.lon = result.optionalReal();
        row.speed = result.optionalReal();
        row.course = result.optionalInteger();
        row.fishing = result.optionalFlag();
        row.signalLevel = result.optionalInteger();
        row.antennaCurrent = result.optionalFlag();
        row.event = result.text();
        row.code = result.optionalInteger();
        row.source = result.text();
        row.detail = result.optionalText();
        row.frame = result.number();
        row.carried = result.optionalNumber();
        row.clock = result.optionalText();
        row.flag = result.optionalText();
        row.ircs = result.optionalText();
        row.vessel = result.optionalText();
        return row;
    }

    /** Says whether it was new. */
    boolean insert(Statements statements) {
        return statements.update(
                        INSERT,
                        uuid,
                        reporter,
                        carrier,
                        cfr,
                        fixTime,
                        received,
                        lat,
                        lon,
                        speed,
                        course,
                        fishing,
                        signalLevel,
                        antennaCurrent,
                        event,
                        code,
                        source,
                        detail,
                        frame,
                        carried,
                        clock,
                        flag,
                        ircs,
                        vessel,
                        effective)
                > 0;
    }

    Position toPosition() {
        Fix fix = new Fix(
                Instant.ofEpochMilli(fixTime),
                Columns.place(lat, lon),
                speed,
                course,
                fishing,
                signalLevel,
                antennaCurrent);
        Report report = new Report(
                fix,
                Words.parse(Source.class, "source", source),
                Words.parse(Event.class, "event", event),
                code,
                detail);
        // A track has the same three names in every row, and a case file holds years of it.
        Serial terminal = Serial.isValid(reporter) ? new Serial(reporter.intern()) : null;
        return new Position(
                Columns.uuid(uuid),
                terminal,
                carrier.intern(),
                cfr == null ? null : cfr.intern(),
                report,
                Instant.ofEpochMilli(received),
                frame,
                Instant.ofEpochMilli(requireNonNullElse(carried, received)),
                clock == null ? ClockVerdict.OK : Words.parse(ClockVerdict.class, "clock", clock),
                new ForeignVessel(flag, ircs, vessel));
    }
}
