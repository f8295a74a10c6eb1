package io.atalaya.itests.archive;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.qpid.protonj2.client.Receiver;

/** The archive as it ships: SQLite and its own broker. */
class EmbeddedSoak extends Soak {
    private Restores restores;

    @Override
    void setUp(Path folder) {
        Programs.assumeInstalled("prlimit");
        restores = new Restores(appliance);
    }

    @Override
    List<Fault> ownFaults() {
        return List.of(
                new Fault("restore", 2, Duration.ofSeconds(90), () -> restores.goBackOver(this::commandAndFault)),
                new Fault("full disk", 5, Duration.ofSeconds(30), this::failWrites),
                new Fault("broker restart", 5, Duration.ofSeconds(30), () -> {
                    appliance.shell().run("bundle:stop io.atalaya.broker");
                    forUpTo(10);
                    appliance.shell().run("bundle:start io.atalaya.broker");
                }));
    }

    private void commandAndFault() throws Throwable {
        Appliance.soon()
                .ignoreExceptions()
                .until(() -> appliance
                                .http()
                                .post(
                                        "/api/v1/commands",
                                        "{\"terminal\":\"%s\",\"type\":\"poll\"}".formatted(SoakPeers.TERMINAL),
                                        "Idempotency-Key",
                                        UUID.randomUUID().toString())
                                .status()
                        < 300);
        if (random.nextBoolean()) {
            stopABundle();
        } else {
            forUpTo(10);
        }
    }

    @Override
    Set<String> excused() throws SQLException {
        System.out.printf("%d ids, none used twice%n", restores.assertNoIdIsUsedTwice());
        return restores.saidToBeMissing();
    }

    private void failWrites() throws Exception {
        appliance.limitFileSize("1");
        forUpTo(18);
        appliance.limitFileSize("unlimited");
    }

    @Override
    Connection database() throws SQLException {
        return appliance.database();
    }

    @Override
    List<JsonObject> readBus(Set<String> positions) throws Exception {
        try (AmqpClient client = new AmqpClient(appliance)) {
            Receiver subscription = client.subscribe("vms.positions");
            return takeUntil(positions, () -> AmqpClient.take(subscription, 1).get(0));
        }
    }
}
