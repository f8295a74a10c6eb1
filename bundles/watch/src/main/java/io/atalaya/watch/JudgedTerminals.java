package io.atalaya.watch;

import io.atalaya.api.Event;
import io.atalaya.api.Serial;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Epoch;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.watch.rules.FleetFacts;
import io.atalaya.watch.rules.WatchSettings;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the last checks found of each terminal, so that the next one reads only those of which it might say something else. */
final class JudgedTerminals {
    private static final long NEVER = Long.MIN_VALUE;

    /** A change of any of these may concern any terminal. */
    private static final List<String> REGISTER = List.of("terminal", "binding", "register_change", "correction");

    private final Map<String, Judged> bySerial = new HashMap<>();
    private List<Object> basis = List.of();
    private Instant lastCheck = Instant.MIN;
    private long lastFrame;
    private long lastPosition;
    private long lastSighting;

    /**
     * Times are in milliseconds, since a large register has 100,000 of these.
     *
     * @param carrier null unless it is active
     */
    private record Judged(long until, @Nullable String carrier, long came, long due) {
        static final Judged NOT_YET = new Judged(NEVER, null, NEVER, NEVER);
    }

    /**
     * Returns the terminals that must be judged now, in order. Each stays among them until it is {@link #put}.
     *
     * @param judgedBy the settings, rules and zones, which compare by value
     */
    List<Serial> toJudge(Tables tables, FleetFacts facts, List<Object> judgedBy, Instant now) {
        Statements sql = tables.sql();
        // Read first, so that whatever is stored meanwhile counts at the next check.
        long frame = sql.lastId("frame");
        long position = sql.lastId("position");
        long sighting = sql.lastId("sighting");
        List<Object> present = List.of(
                REGISTER.stream().map(sql::lastId).toList(), Epoch.current(sql).floor(), judgedBy);
        if (!present.equals(basis) || now.isBefore(lastCheck)) {
            bySerial.clear();
            sql.list("select serial from terminal", ResultRow::text)
                    .forEach(serial -> bySerial.put(serial, Judged.NOT_YET));
        } else {
            // With the bare column, SQLite may read its whole index in place of the newest rows.
            forget(sql.list(
                    "select distinct terminal || '' from frame where id > ? and terminal || '' is not null",
                    ResultRow::text,
                    lastFrame));
            forget(sql.list(
                    "select distinct reporter || '' from position where id > ?", ResultRow::text, lastPosition));
            forget(sql.list(
                    "select serial from terminal where cfr in (select cfr || '' from sighting where id > ?)",
                    ResultRow::text,
                    lastSighting));
            forget(sql.list(
                    "select distinct terminal from alert where closed is null and terminal is not null",
                    ResultRow::text));
            forget(facts.terminals().map(Serial::digits).toList());
        }
        basis = present;
        lastCheck = now;
        lastFrame = frame;
        lastPosition = position;
        lastSighting = sighting;
        long millis = now.toEpochMilli();
        return bySerial.entrySet().stream()
                .filter(terminal -> terminal.getValue().until() <= millis)
                .map(Map.Entry::getKey)
                .sorted()
                .map(Serial::new)
                .toList();
    }

    private void forget(List<String> serials) {
        serials.forEach(serial -> bySerial.replace(serial, Judged.NOT_YET));
    }

    /** Notes that a terminal need not be judged again before a moment. */
    void put(LastHeard terminal, Instant until, WatchSettings settings, Instant now) {
        long next = until.equals(Instant.MAX) ? Long.MAX_VALUE : until.toEpochMilli();
        long came = NEVER;
        long due = NEVER;
        LastHeard.Heard report = terminal.newest().orElse(null);
        if (report != null) {
            // An arrival in the future, or before the carrier had it, was dated by a wrong clock.
            boolean ahead = report.received().isAfter(now);
            came = (ahead || report.received().isBefore(report.carried()) ? report.carried() : report.received())
                    .toEpochMilli();
            next = ahead ? Math.min(next, report.received().toEpochMilli()) : next;
            due = report.event() == Event.POWER_OFF
                    ? NEVER
                    : report.time().plus(settings.untilDue(terminal)).toEpochMilli();
        }
        String carrier = terminal.status() == Terminal.Status.ACTIVE ? terminal.carrier() : null;
        bySerial.put(terminal.serial().digits(), new Judged(next, carrier, came, due));
    }

    /** Returns that of each carrier that has active terminals. */
    Map<String, CarrierTraffic> traffic() {
        Map<String, CarrierTraffic> byCarrier = new HashMap<>();
        for (Judged terminal : bySerial.values()) {
            if (terminal.carrier() != null) {
                CarrierTraffic traffic = byCarrier.computeIfAbsent(terminal.carrier(), first -> new CarrierTraffic());
                if (terminal.came() != NEVER) {
                    traffic.add(
                            Instant.ofEpochMilli(terminal.came()),
                            terminal.due() == NEVER ? null : Instant.ofEpochMilli(terminal.due()));
                }
            }
        }
        return byCarrier;
    }
}
