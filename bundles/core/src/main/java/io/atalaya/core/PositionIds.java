package io.atalaya.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Report;
import io.atalaya.store.Tables;
import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.stream.Stream;

/** Names a report by its content. Stored ids and those that consumers remember depend on this: it cannot change. */
final class PositionIds {
    private PositionIds() {}

    static UUID of(String reporter, Report report) {
        Fix fix = report.fix();
        Place place = fix.place();
        String content = Stream.of(
                        reporter,
                        fix.time().getEpochSecond(),
                        Words.of(report.source()),
                        Words.of(report.event()),
                        report.code(),
                        place == null ? null : Math.round(place.lat() * 1e6),
                        place == null ? null : Math.round(place.lon() * 1e6),
                        fix.speed() == null ? null : Math.round(fix.speed() * 100),
                        fix.course(),
                        fix.fishing(),
                        fix.signal(),
                        fix.antennaCurrent())
                .map(String::valueOf)
                .collect(joining("|", "", report.detail() == null ? "" : "|" + report.detail()));
        ByteBuffer hash =
                ByteBuffer.wrap(Bytes.of(content.getBytes(UTF_8)).sha256().toArray());
        // Marked as an RFC 9562 UUID of version 8, the one for hashes other than MD5 and SHA-1.
        long high = (hash.getLong() & ~0xF000L) | 0x8000L;
        long low = (hash.getLong() >>> 2) | Long.MIN_VALUE;
        return new UUID(high, low);
    }

    /** As {@link #of}, but a manual report that is entered again after its withdrawal is a new position, with an id of its own. */
    static UUID unwithdrawn(Tables tables, Serial terminal, Report report) {
        UUID id = of(terminal.digits(), report);
        while (report.source() == Source.MANUAL && tables.corrections().isWithdrawn(terminal, id)) {
            id = of(id.toString(), report);
        }
        return id;
    }
}
