package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.atalaya.api.Bytes;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.iridium.Samples;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An installation grows from SQLite and its own broker to two nodes on PostgreSQL and an external Artemis. */
class TwoNodesIT {
    private final Set<String> published = ConcurrentHashMap.newKeySet();

    @TempDir
    Path folder;

    @Test
    void eitherNodeCarriesOnWhenTheOtherIsKilled() throws Exception {
        String busUrl = "tcp://127.0.0.1:" + Ports.free();
        ConfigurationImpl layout =
                new ConfigurationImpl().setSecurityEnabled(false).setPersistenceEnabled(false);
        layout.addAcceptorConfiguration("bus", busUrl);
        EmbeddedActiveMQ broker =
                new EmbeddedActiveMQ().setConfiguration(layout).start();
        try (EmbeddedPostgres postgres = EmbeddedPostgres.builder()
                        .setPGStartupWait(Duration.ofMinutes(1))
                        .start();
                ActiveMQConnectionFactory bus = new ActiveMQConnectionFactory(busUrl);
                JMSContext subscriber = bus.createContext();
                Traffic traffic = new Traffic(Duration.ofMillis(400));
                Appliance first = new Appliance("node-a");
                Appliance second = new Appliance("node-b")) {

            String database = "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres";
            for (Appliance node : List.of(first, second)) {
                traffic.connect(node);
                node.configure("atalaya.bus", Map.of("url", busUrl));
                node.configure("atalaya.flux-test", Map.of("recipient", "XEU", "folder", folder));
            }
            Traffic.register(first.start());
            Appliance.soon().until(() -> first.state("flux-test").equals("up"));
            subscriber.createProducer().send(subscriber.createTopic("vms.positions"), "no position");
            Appliance.soon()
                    .until(() ->
                            first.count("watch", "unreadable") == 1 && first.count("flux-test", "unreadable") == 1);
            subscriber.createConsumer(subscriber.createTopic("vms.positions")).setMessageListener(this::hear);
            traffic.start(List.of(first, second));
            traffic.awaitConfirmations(20);

            assertThat(first.shell()
                            .run("vms:store-move "
                                    + first.file("next.cfg", "url = " + database + "\nusername = postgres\n")))
                    .contains("terminal=2");
            Appliance.soon()
                    .until(() -> first.read("etc/atalaya.store.cfg").contains(Integer.toString(postgres.getPort())));
            second.configure("atalaya.store", Map.of("url", database, "username", "postgres"));
            second.start();
            Appliance.soon()
                    .until(() -> second.count("iridium-main", "accepted") > 0
                            && second.status("flux-test").toString().contains("Standing by"));

            failOver(first, second);
            first.start();
            Set<String> beforeSecondKill = Set.copyOf(published);
            aBindingChangedOnOneHoldsAtOnceOnTheOther(first, second);
            failOver(second, first);

            Set<String> confirmed = traffic.finish();
            assertThat(confirmed).hasSizeGreaterThan(beforeSecondKill.size());
            assertThat(first.shell().rows("vms:positions").stream()
                            .map(Traffic::key)
                            .sorted()
                            .toList())
                    .isEqualTo(confirmed.stream().sorted().toList());
            Appliance.soon().until(() -> published.equals(confirmed));
            Appliance.soon()
                    .until(() ->
                            folder.toFile().list((parent, name) -> name.endsWith(".xml")).length == confirmed.size());
            assertThat(first.shell().run("vms:audit --verify")).startsWith("The trail is whole");

            postgres.close();
            Http http = first.http();
            Appliance.soon()
                    .until(() -> http.get("/health").status() == 503
                            && first.state("iridium-main").equals("down"));
        } finally {
            broker.stop();
        }
    }

    private static void failOver(Appliance victim, Appliance survivor) {
        long killed = System.nanoTime();
        victim.kill();
        Appliance.soon()
                .atMost(Duration.ofSeconds(30))
                .until(() -> survivor.count("bus", "published") > 0
                        && survivor.count("inmarsat-test", "accepted") > 0
                        && survivor.count("watch", "seen") > 0
                        && survivor.count("flux-test", "sent") > 0
                        && survivor.status("commands").toString().contains("Dispatching"));
        System.out.println("Every job had moved after "
                + Duration.ofNanos(System.nanoTime() - killed).toSeconds() + " s");
    }

    private static void aBindingChangedOnOneHoldsAtOnceOnTheOther(Appliance one, Appliance other) throws IOException {
        String imei = "300234010000090";
        one.shell().run("vms:terminal-add 011000009 iridium --imei " + imei + " --cir 9");
        other.iridium().deliver(Samples.session(imei, Instant.now(), Bytes.EMPTY));
        one.shell().run("vms:terminal-edit 011000009 --cir 10");

        other.iridium().deliver(Samples.report(imei, 9, Instant.now().plusSeconds(120)));

        assertThat(other.shell().run("vms:quarantine --terminal 011000009")).contains("cir-mismatch");
    }

    private void hear(Message message) {
        try {
            published.add(Traffic.key(
                    JsonParser.parseString(message.getBody(String.class)).getAsJsonObject()));
        } catch (JMSException e) {
            throw new IllegalStateException(e);
        }
    }
}
