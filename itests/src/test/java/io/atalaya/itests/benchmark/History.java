package io.atalaya.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;

/**
 * Fills a stopped gateway's database with a month of the past, by SQL, since sending it would take an hour. Each row
 * is a copy of one that the gateway wrote, under another terminal, time and digest, in the order of arrival.
 */
final class History {
    static final int POSITIONS = Integer.getInteger("positions", 10_000_000);
    static final Duration SPAN = Duration.ofDays(30);
    /** How many terminals, from the first on, report every hour. The others share the rest of the reports. */
    static final int HOURLY = 20;

    static final int AGED = 200_000;

    private static final String FRAMES = """
            with recursive turn(n) as (select 0 union all select n + 1 from turn where n + 1 < ?1)
            insert into frame (digest, carrier, link, source, peer, received, bytes, context, header, sender, terminal, replay_due)
            select randomblob(16), carrier, link, source, peer, ?2 + n * ?3 / ?1, bytes, context, header, sender,
                   printf('05%07d', case when n % (?1 / 720) < ?4 then n % (?1 / 720) else ?4 + n * 7919 % (?5 - ?4) end), false
            from turn, (select * from frame where reason is null limit 1)""";
    private static final String POSITIONS_OF_FRAMES = """
            insert into position (uuid, reporter, carrier, cfr, fix_time, received, lat, lon, speed, course, fishing, event, code, source, frame)
            select randomblob(16), f.terminal, p.carrier, 'ESP50' || substr(f.terminal, 3), f.received / 60000 * 60000, f.received,
                   p.lat, p.lon, p.speed, p.course, p.fishing, p.event, p.code, p.source, f.id
            from (select * from position limit 1) p cross join frame f
            where f.id > (select max(frame) from position) and f.reason is null""";

    private History() {}

    static void fill(Bench bench) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + bench.database());
                Statement statement = database.createStatement()) {
            statement.execute("pragma journal_mode = off");
            statement.execute("pragma cache_size = -2000000");
            try (PreparedStatement frames = database.prepareStatement(FRAMES)) {
                frames.setInt(1, POSITIONS);
                frames.setLong(2, bench.fleet.start().minus(SPAN).toEpochMilli());
                frames.setLong(3, SPAN.toMillis());
                frames.setInt(4, HOURLY);
                frames.setInt(5, bench.fleet.terminals());
                assertThat(frames.executeUpdate()).isEqualTo(POSITIONS);
            }
            assertThat(statement.executeUpdate(POSITIONS_OF_FRAMES)).isEqualTo(POSITIONS);
        }
    }

    /** Puts the oldest frames beyond the period of retention. */
    static void ageTheOldest(Bench bench) throws SQLException {
        bench.appliance.alter("update frame set received = received - %d where id <= %d"
                .formatted(Duration.ofDays(4 * 366).toMillis(), AGED));
    }
}
