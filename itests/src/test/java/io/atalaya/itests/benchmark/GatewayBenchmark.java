package io.atalaya.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Drives the shipped archive, with the relay and the watch running. It fails on a wrong count, never on a slow figure. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class GatewayBenchmark {

    private static final int MESSAGES = Integer.getInteger("messages", 500_000);

    @BeforeAll
    static void begin() throws IOException {
        Figures.begin();
    }

    @Test
    @Order(0)
    @Tag("sustained")
    void sustained() throws Exception {
        Figures.report("SQLite, 2,000 terminals, no history, in runs of %d s", Bench.RUN.toSeconds());
        try (Bench bench = new Bench("sustained", Fleet.USUAL)) {
            bench.start();
            bench.register();
            bench.warmUp();
            bench.compareWithBaselineOrFloor(Map.of());
            AlarmDelay.measure(bench);
            bench.checkAllWereAccepted();
            Figures.report("  peak resident memory: %d MB", bench.peakMegabytes());
        }
    }

    @Test
    @Order(1)
    @Tag("empty")
    void empty() throws Exception {
        Figures.report("SQLite, 2,000 terminals, no history");
        try (Floor floor = new Floor();
                Bench bench = new Bench("empty", Fleet.USUAL)) {
            long began = System.nanoTime();
            bench.start();
            Figures.report(
                    "  first start, until the link, the relay and the watch are up: %.1f s",
                    Figures.secondsSince(began));
            bench.register();
            bench.warmUp();

            bench.compareWith("the floor", floor.warmUp());
            BusLatency.measure(bench);
            followMemory(bench);
            bench.checkAllWereAccepted();
            bench.appliance.stop();
            Figures.report(
                    "  disk for a position with its frame: %d bytes",
                    Files.size(bench.database()) / bench.fleet.sent());
        }
    }

    @Test
    @Order(2)
    @Tag("history")
    void withHistory() throws Exception {
        Figures.report("SQLite, 100,000 terminals, %,d positions", History.POSITIONS);
        try (Bench bench = new Bench("history", 100_000);
                Bench empty = new Bench("yardstick", Fleet.USUAL)) {
            bench.start();
            bench.register();
            bench.send(1);
            bench.awaitWatch();
            bench.appliance.stop();
            History.fill(bench);
            bench.start();
            Administration administration = new Administration(bench);
            administration.settleAfterAStart();
            administration.sealAll();
            bench.warmUp();
            empty.start();
            empty.register();
            empty.warmUp();
            Figures.report("With 2,000 of them reporting");
            bench.compareWith("with no history", bench.asideFor(empty));

            Figures.report("With all of them reporting");
            bench.fleet.letAllReport();
            // Each terminal's first late report opens an alert, as the 2,000 did in their warm-up.
            bench.send(bench.fleet.terminals());
            bench.awaitWatch();
            bench.compareWith("with no history", bench.asideFor(empty));
            empty.appliance.stop();
            BusLatency.measure(bench);
            new SixMonthDump(bench).measure();

            new Queries(bench).measure();
            bench.checkAllWereAccepted();
            Figures.report("  peak resident memory: %d MB", bench.peakMegabytes());
            bench.measureRestarts();
            administration.copyAllOut();
            administration.expireOldFrames();
        }
    }

    @Test
    @Order(3)
    @Tag("administration")
    void administration() throws Exception {
        Figures.report("Beside %d live reports a second", SteadyTraffic.PER_SECOND);
        try (Bench bench = new Bench("administration", Fleet.USUAL)) {
            bench.start();
            bench.register();
            bench.send(10 * Fleet.USUAL);
            Administration administration = new Administration(bench);
            administration.importTerminals();
            administration.workOnTheRegister();
            administration.importZones();
            administration.writeACaseFile();
        }
    }

    @Test
    @Order(4)
    @Tag("recipients")
    void withRecipientsAndZones() throws Exception {
        Figures.report("With a NAF and a FLUX recipient of everything, and zones of a million vertices");
        try (Bench bench = new Bench("recipients", Fleet.USUAL);
                Bench plain = new Bench("yardstick", Fleet.USUAL)) {
            plain.start();
            plain.register();
            plain.warmUp();
            bench.start();
            bench.register();
            bench.appliance
                    .shell()
                    .run("vms:zone-import " + bench.appliance.file("coasts.json", Fleet.detailedZoneFile()));
            try (Recipients recipients = new Recipients(bench)) {
                Runs secondsToSendAll = new Runs();
                bench.warmUp();
                recipients.awaitAllSent();
                Bench.compare(
                        plain.asideFor(recipients.afterEachRun(secondsToSendAll)), "without", bench.asideFor(plain));
                Figures.report(
                        "  all sent %s s after a burst of %d s; peak %d MB",
                        secondsToSendAll, Bench.RUN.toSeconds(), bench.peakMegabytes());
            }
            InmarsatDownload.measure(plain);
        }
    }

    @Test
    @Order(5)
    @Tag("postgres")
    void onPostgres() throws Exception {
        Figures.report("PostgreSQL on the same machine, 2,000 terminals, no history");
        try (EmbeddedPostgres postgres = syncingPostgres();
                Bench bench = new Bench("postgres", Fleet.USUAL)) {
            bench.appliance.configure("atalaya.store", storeOn(postgres, "postgres"));
            bench.start();
            bench.register();
            long before = size(postgres);
            bench.warmUp();
            try (Connection server = postgres.getPostgresDatabase().getConnection();
                    Statement sql = server.createStatement()) {
                sql.execute("create database baseline");
            }
            bench.compareWithBaselineOrFloor(storeOn(postgres, "baseline"));
            BusLatency.measure(bench);
            bench.checkAllWereAccepted();
            Figures.report(
                    "  disk for a position with its frame: %d bytes", (size(postgres) - before) / bench.fleet.sent());
        }
    }

    private static Map<String, String> storeOn(EmbeddedPostgres postgres, String database) {
        return Map.of(
                "url", "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/" + database, "username", "postgres");
    }

    private static void followMemory(Bench bench) throws IOException {

        List<Long> resident = new ArrayList<>(List.of(bench.residentMegabytes()));
        long began = System.nanoTime();
        for (int tenth = 1; tenth <= 10; tenth++) {
            bench.send(MESSAGES / 10);
            resident.add(bench.residentMegabytes());
        }
        double confirmed = Figures.secondsSince(began);
        bench.awaitWatch();
        Figures.report(
                "  %,d messages, 64 at a time: confirmed in %.0f s, and all seen by the watch in %.0f s",
                MESSAGES, confirmed, Figures.secondsSince(began));
        Figures.report("    resident MB at each tenth: %s; peak since the start %d", resident, bench.peakMegabytes());
    }

    /** The library starts its server with syncing off, by a flag that a later setting overrides. */
    private static EmbeddedPostgres syncingPostgres() throws IOException, SQLException {
        EmbeddedPostgres postgres = EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(1))
                .setDataDirectory(Files.createTempDirectory(Path.of("target"), "postgres-")
                        .toAbsolutePath())
                .setServerConfig("fsync", "on")
                .start();
        assertThat(ask(postgres, "show fsync")).isEqualTo("on");
        return postgres;
    }

    /** Leaves out the outbox, which is empty by now and whose space is used again. */
    private static long size(EmbeddedPostgres postgres) throws SQLException {
        return Long.parseLong(ask(postgres, "select pg_database_size('postgres') - pg_total_relation_size('outbox')"));
    }

    private static String ask(EmbeddedPostgres postgres, String query) throws SQLException {
        try (Connection connection = postgres.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement();
                ResultSet answer = statement.executeQuery(query)) {
            assertThat(answer.next()).isTrue();
            return answer.getString(1);
        }
    }
}
