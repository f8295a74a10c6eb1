package io.atalaya.api.evidence;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Report;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A stored report.
 *
 * @param id follows from the content, so a report has the same id however often it is delivered or published
 * @param terminal null for a foreign vessel
 * @param cfr the vessel that carried the terminal when the report was accepted
 * @param frame the frame that first brought it
 */
public record Position(
        UUID id,
        @Nullable Serial terminal,
        String carrier,
        @Nullable String cfr,
        Report report,
        Instant received,
        long frame) {
    /** Returns the position as the shell and the bus write it. */
    public Map<String, @Nullable Object> fields() {
        Fix fix = report.fix();
        Place place = fix.place();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", id.toString());
        fields.put("terminal", terminal == null ? null : terminal.digits());
        fields.put("carrier", carrier);
        fields.put("cfr", cfr);
        fields.put("time", fix.time().toString());
        fields.put("received", received.toString());
        fields.put("lat", place == null ? null : place.lat());
        fields.put("lon", place == null ? null : place.lon());
        fields.put("speed", fix.speed());
        fields.put("course", fix.course());
        fields.put("fishing", fix.fishing());
        fields.put("event", Words.of(report.event()));
        fields.put("code", report.code());
        fields.put("source", Words.of(report.source()));
        fields.put("frame", frame);
        fields.put("signal", fix.signal());
        fields.put("antennaCurrent", fix.antennaCurrent());
        fields.put("detail", report.detail());
        return fields;
    }
}
