package io.atalaya.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.atalaya.api.access.BusSubscriptions.Subscription;
import io.atalaya.api.config.Settings;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSRuntimeException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.core.server.files.FileStoreMonitor;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Receiver;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest extends RunningBroker {
    @Test
    void aSubscriptionIsListedFlaggedOnceAbandonedAndRemoved() throws Exception {
        subscribe(amqp("ana"), "vms.alerts::mine").close();
        publish("vms.alerts", 3);
        await().untilAsserted(() -> assertThat(broker.subscriptions().all())
                .extracting(
                        Subscription::name,
                        Subscription::owner,
                        Subscription::backlog,
                        Subscription::connected,
                        Subscription::abandoned)
                .containsExactly(tuple("mine", "ana", 3L, false, false)));
        assertThat(broker.subscriptions().all().get(0).lastContact())
                .isAfter(Instant.now().minusSeconds(60));

        Clock tomorrow = Clock.offset(Clock.systemUTC(), Duration.ofHours(25));
        assertThat(new SubscriptionList(broker.server(), Duration.ofHours(24), tomorrow).all())
                .extracting(Subscription::abandoned)
                .containsExactly(true);

        assertThat(broker.subscriptions().remove("mine").backlog()).isEqualTo(3);
        assertThat(broker.subscriptions().all()).isEmpty();
    }

    @Test
    void theGatewaysOwnQueuesCannotBeRemoved() {
        try (JMSContext gateway = broker.connections().createContext()) {
            gateway.createSharedDurableConsumer(gateway.createTopic("vms.positions"), "atalaya-watch");

            assertThatThrownBy(() -> broker.subscriptions().remove("atalaya-watch"))
                    .hasMessageStartingWith("The gateway itself is reading");
            assertThatThrownBy(() -> broker.subscriptions().remove("vms.command-requests"))
                    .hasMessageContaining("lists no subscription");
        }
    }

    @Test
    void theTrialLoginStaysRevokedUntilItsPasswordChanges() throws Exception {
        mqtt("trial").connect("vms").subscribe("vms/positions");
        broker.revoke("vms");
        assertThat(broker.subscriptions().all()).isEmpty();
        restart();
        assertThatThrownBy(() -> mqtt("trial").connect("vms")).hasMessageContaining("Bad User Name or Password");

        settings.put("password", "another");
        restart();
        assertThat(mqtt("trial").connect("vms", "another", true, Duration.ZERO).subscribe("vms/positions"))
                .isEqualTo(Mqtt5Client.GRANTED);
    }

    @Test
    void withAKeyStoreThePortSpeaksTlsAlone() throws Exception {
        String keyStore = folder.resolve("bus.p12").toString();
        String password = "a;b=c&d e";
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        assertThat(new ProcessBuilder(
                                keytool,
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-dname",
                                "CN=bus",
                                "-ext",
                                "SAN=ip:127.0.0.1",
                                "-keystore",
                                keyStore,
                                "-storepass",
                                password)
                        .start()
                        .waitFor())
                .isZero();
        settings.putAll(Map.of("keyStore", keyStore, "keyStorePassword", password));
        restart();

        ConnectionOptions tls =
                new ConnectionOptions().user("ana").password(PASSWORD).sslEnabled(true);
        tls.sslOptions()
                .trustStoreLocation(keyStore)
                .trustStorePassword(password)
                .trustStoreType("PKCS12");
        Receiver alerts = subscribe(amqp(tls), "vms.alerts");
        publish("vms.alerts", 1);
        assertThat(alerts.receive(20, TimeUnit.SECONDS).message().body()).isEqualTo("1");
        assertThatThrownBy(() -> subscribe(amqp("ana"), "vms.alerts")).hasStackTraceContaining("ClientConnection");
    }

    @Test
    void aPlainPortBeyondLoopbackNeedsLeaveExceptInAFileOfRelease1() {
        assertThatThrownBy(() -> Settings.read(Map.of("host", "0.0.0.0", "allowPlain", "false"), BusSettings::read))
                .hasMessageContaining("keyStore");

        assertThat(Settings.read(Map.of("host", "0.0.0.0"), BusSettings::read).host())
                .isEqualTo("0.0.0.0");
    }

    @Test
    void shortOfDiskItRefusesAtOnceSaysSoAndThenGoesOn() throws Exception {
        Receiver positions = subscribe(amqp("ana"), "vms.positions");
        Health up = new Tally().health("broker", Health.State.UP, "Listening.");
        FileStoreMonitor disk = ((ActiveMQServerImpl) broker.server()).getMonitor();
        disk.setMinDiskFree(Long.MAX_VALUE).tick();
        assertThat(broker.applyTo(up).state()).isEqualTo(Health.State.DOWN);
        assertThatThrownBy(
                        () -> assertTimeoutPreemptively(Duration.ofSeconds(20), () -> publishInATransaction("refused")))
                .isInstanceOf(JMSRuntimeException.class);

        disk.setMinDiskFree(1).tick();
        publishInATransaction("taken");
        assertThat(positions.receive(20, TimeUnit.SECONDS).message().body()).isEqualTo("taken");
        assertThat(broker.applyTo(up).state()).isEqualTo(Health.State.UP);
    }

    /** As the relay does, which drops its own copy if this returns. */
    private void publishInATransaction(String text) {
        try (JMSContext gateway = broker.connections().createContext(JMSContext.SESSION_TRANSACTED)) {
            gateway.createProducer().send(gateway.createTopic("vms.positions"), text);
            gateway.commit();
        }
    }
}
