package io.atalaya.store;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Position;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "position")
class PositionRow {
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
        return row;
    }

    Position toPosition() {
        Place place = lat == null || lon == null ? null : new Place(lat, lon);
        Fix fix = new Fix(Instant.ofEpochMilli(fixTime), place, speed, course, fishing, signalLevel, antennaCurrent);
        Report report = new Report(
                fix,
                Words.parse(Source.class, "source", source),
                Words.parse(Event.class, "event", event),
                code,
                detail);
        Serial terminal = Serial.isValid(reporter) ? new Serial(reporter) : null;
        return new Position(Columns.uuid(uuid), terminal, carrier, cfr, report, Instant.ofEpochMilli(received), frame);
    }
}
