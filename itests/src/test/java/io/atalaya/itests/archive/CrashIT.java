package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.qpid.protonj2.client.Receiver;
import org.junit.jupiter.api.Test;

class CrashIT {
    private static final int KILLS = Integer.getInteger("kills", 3);

    @Test
    void afterKillsUnderLoadEveryConfirmedReportIsStoredOnceAndReachesTheBus() throws Exception {
        Random random = new Random(3238);
        try (Appliance appliance = SharedAppliance.take();
                Traffic traffic = new Traffic()) {
            traffic.connect(appliance);
            Traffic.register(appliance.start());
            try (AmqpClient client = new AmqpClient(appliance)) {
                client.subscribe("vms.positions");
            }
            traffic.start(List.of(appliance));
            for (int kill = 0; kill < KILLS; kill++) {
                traffic.awaitConfirmations(1 + random.nextInt(250));
                appliance.kill();
                appliance.launch();
            }
            Set<String> confirmed = traffic.finish();
            Appliance.soon()
                    .ignoreExceptions()
                    .until(() -> appliance.state("bus").equals("up") && appliance.count("bus", "waiting") == 0);

            assertThat(appliance.shell().rows("vms:positions").stream()
                            .map(Traffic::key)
                            .sorted()
                            .toList())
                    .isEqualTo(confirmed.stream().sorted().toList());
            Set<String> published = new HashSet<>();
            int messages = 0;
            try (AmqpClient client = new AmqpClient(appliance)) {
                Receiver subscription = client.subscribe("vms.positions");
                for (; published.size() < confirmed.size(); messages++) {
                    published.add(Traffic.key(AmqpClient.take(subscription, 1).get(0)));
                }
            }
            assertThat(published.equals(confirmed)).isTrue();
            assertThat(appliance.shell().run("vms:audit --verify")).startsWith("The trail is whole");
            System.out.printf(
                    "%d kills: %d reports confirmed, %d of them by Inmarsat-C; %d repeats on the bus%n",
                    KILLS,
                    confirmed.size(),
                    confirmed.stream().filter(key -> key.startsWith("02")).count(),
                    messages - confirmed.size());
        }
    }
}
