package io.atalaya.itests.archive;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.apache.qpid.protonj2.client.Receiver;

/** The archive as it ships: SQLite and its own broker. */
class EmbeddedSoak extends Soak {
    @Override
    void setUp(Path folder) {
        Programs.assumeInstalled("prlimit");
    }

    @Override
    List<Fault> ownFaults() {
        return List.of(
                new Fault("full disk", 5, Duration.ofSeconds(30), this::failWrites),
                new Fault("broker restart", 5, Duration.ofSeconds(30), () -> {
                    appliance.shell().run("bundle:stop io.atalaya.broker");
                    forUpTo(10);
                    appliance.shell().run("bundle:start io.atalaya.broker");
                }));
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
    List<JsonObject> readBus(int positions) throws Exception {
        try (AmqpClient client = new AmqpClient(appliance)) {
            Receiver subscription = client.subscribe("vms.positions");
            return takeDistinct(
                    positions, () -> AmqpClient.take(subscription, 1).get(0));
        }
    }
}
