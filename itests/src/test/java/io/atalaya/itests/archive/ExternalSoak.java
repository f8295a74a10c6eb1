package io.atalaya.itests.archive;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.store.FreezingProxy;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;

/** The archive on PostgreSQL and an external Artemis, each behind a proxy that can freeze. */
class ExternalSoak extends Soak {
    private static final Duration PROMISED = Duration.ofSeconds(30);

    private EmbeddedPostgres postgres;
    private ExternalArtemis artemis;
    private FreezingProxy toPostgres;
    private FreezingProxy toArtemis;

    @Override
    void setUp(Path folder) throws Exception {
        postgres = EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(1))
                .start();
        artemis = new ExternalArtemis(folder);
        toPostgres = new FreezingProxy(postgres.getPort());
        toArtemis = new FreezingProxy(artemis.port);
        appliance.configure(
                "atalaya.store",
                Map.of(
                        "url",
                        "jdbc:postgresql://127.0.0.1:" + toPostgres.port() + "/postgres",
                        "username",
                        "postgres"));
        appliance.configure("atalaya.bus", Map.of("url", "tcp://127.0.0.1:" + toArtemis.port()));
    }

    @AfterEach
    void tearDown() throws Exception {
        for (AutoCloseable server : List.of(toArtemis, toPostgres, artemis, postgres)) {
            server.close();
        }
    }

    @Override
    List<Fault> ownFaults() {
        return List.of(
                new Fault("frozen database", 3, PROMISED, () -> freeze(toPostgres)),
                new Fault("frozen broker", 2, PROMISED, () -> freeze(toArtemis)),
                new Fault("broker restart", 3, PROMISED, () -> {
                    artemis.stop();
                    forUpTo(5);
                    artemis.start();
                }));
    }

    private void freeze(FreezingProxy proxy) {
        proxy.freeze();
        forUpTo(18);
        proxy.passNewOnes();
    }

    @Override
    Connection database() throws SQLException {
        return postgres.getPostgresDatabase().getConnection();
    }

    @Override
    List<JsonObject> readBus(Set<String> positions) throws Exception {
        try (JMSContext bus = artemis.connect()) {
            JMSConsumer subscription = bus.createSharedDurableConsumer(bus.createTopic("vms.positions"), "soak");
            return takeUntil(
                    positions,
                    () -> JsonParser.parseString(subscription.receiveBody(String.class, 60_000))
                            .getAsJsonObject());
        }
    }
}
