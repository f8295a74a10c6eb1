package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocket;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The embedded broker of the running archive, from outside the process. */
class BusIT {
    private static Appliance appliance;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take().start();
        appliance.shell().run("vms:terminal-add 011000001 iridium --imei 300234010000010 --cir 123456");
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @Test
    void reportsConfirmedWhileTheBrokerIsStoppedReachTheBusInOrderWhenItReturns() throws Exception {
        try (AmqpClient client = new AmqpClient(appliance)) {
            client.subscribe("vms.positions");
        }
        appliance.shell().run("bundle:stop io.atalaya.broker");
        List<Instant> times = Stream.iterate(Instant.parse("2026-01-01T00:00:00Z"), time -> time.plusSeconds(900))
                .limit(620)
                .toList();
        for (Instant time : times) {
            assertThat(appliance.iridium().deliver(Samples.report(Samples.IMEI, Samples.CIR, time)))
                    .isTrue();
        }
        assertThat(appliance.state("bus")).isEqualTo("down");
        assertThat(appliance.count("bus", "waiting")).isEqualTo(times.size());

        appliance.shell().run("bundle:start io.atalaya.broker");

        Appliance.soon().until(() -> appliance.count("bus", "waiting") == 0);
        try (AmqpClient client = new AmqpClient(appliance)) {
            assertThat(AmqpClient.take(client.subscribe("vms.positions"), times.size()))
                    .map(position -> Instant.parse(position.get("time").getAsString()))
                    .isEqualTo(times);
        }
    }

    @Test
    void anAdministratorListsAndEndsASubscription() throws Exception {
        try (AmqpClient client = new AmqpClient(appliance)) {
            client.subscribe("vms.commands");
        }
        String name = "test.vms.commands-subscription";
        Shell shell = appliance.shell();
        Appliance.soon()
                .until(() ->
                        shell.run("vms:subscriptions").matches("(?s).*" + name + " +vms.commands +vms +away +0 .*"));

        assertThat(shell.run("vms:subscription-remove " + name))
                .isEqualTo("Removed " + name + ", with 0 waiting messages.");
        assertThat(shell.run("vms:subscriptions")).contains("atalaya-watch").doesNotContain(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "wrong"})
    void aLoginIsRequired(String password) throws Exception {
        assertThatThrownBy(() -> new MqttSubscriber(appliance, password, "vms/positions"))
                .isInstanceOf(MqttSecurityException.class);
        try (AmqpClient client = new AmqpClient(appliance, password.isEmpty() ? null : "vms", password)) {
            assertThatThrownBy(() -> client.subscribe("vms.positions")).hasStackTraceContaining("Security");
        }
    }

    @Test
    void anExpiredCertificateIsDownAndItsRenewalIsServedOnBothPorts(@TempDir Path folder) throws Exception {
        Map<String, Integer> ports = Map.of("broker", appliance.busPort, "http", appliance.httpPort);
        Path file = Certificates.make(folder, "old", "ip:127.0.0.1", "-100d").keyStore();
        Certificates renewed = Certificates.make(folder, "new", "ip:127.0.0.1", "-1H");
        try {
            useKeyStore(file.toString());
            Appliance.soon()
                    .until(() -> ports.keySet().stream()
                            .allMatch(part ->
                                    appliance.status(part).toString().matches(".*\"down\".*CN=old, which expired.*")));

            Files.write(file, Files.readAllBytes(renewed.keyStore()));
            for (String part : ports.keySet()) {
                Appliance.soon().until(() -> appliance.state(part).equals("up"));
                assertThat(appliance.count(part, "certificate-days")).isEqualTo(89);
                try (SSLSocket socket = (SSLSocket)
                        renewed.trusting(renewed).getSocketFactory().createSocket("127.0.0.1", ports.get(part))) {
                    assertThat(socket.getSession().getPeerPrincipal().getName()).isEqualTo("CN=new");
                }
            }
        } finally {
            useKeyStore("");
            Appliance.soon()
                    .until(() -> appliance.status("broker").toString().contains("Core on")
                            && appliance.status("http").toString().contains("http://"));
            appliance.awaitReady();
        }
    }

    private static void useKeyStore(String file) throws IOException {
        for (String part : List.of("atalaya.bus", "atalaya.http")) {
            appliance.configure(part, Map.of("keyStore", file, "keyStorePassword", Certificates.PASSWORD));
        }
    }

    @Test
    void aSubscriberCannotPublishPositions() throws Exception {
        try (AmqpClient client = new AmqpClient(appliance)) {
            assertThatThrownBy(() -> client.send("vms.positions", "{}"))
                    .hasStackTraceContaining("does not have permission");
        }
    }
}
