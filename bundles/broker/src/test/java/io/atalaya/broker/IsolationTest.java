package io.atalaya.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTStateManager;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No login can read, take over or delete anything of another's, and nothing expires that should not. */
class IsolationTest extends RunningBroker {
    private static final List<String> FIVE = List.of("1", "2", "3", "4", "5");
    private static final String REQUESTS = "vms.command-requests";

    @ParameterizedTest
    @CsvSource({
        "bob, only-for-tests, true, false",
        "bob, only-for-tests, false, false",
        "bob, only-for-tests, true, true",
        "ana, wrong, true, false"
    })
    void anothersClientIdIsRefusedAndItsBacklogKept(
            String user, String password, boolean cleanStart, boolean afterARestart) throws Exception {
        leaveABacklog("vms/positions", Duration.ofDays(1));
        if (afterARestart) {
            restart();
        }

        assertThatThrownBy(() -> mqtt("plotter").connect(user, password, cleanStart, Duration.ZERO))
                .isInstanceOf(MqttException.class);

        assertTheBacklogIsThere();
    }

    @Test
    void norDoesItEndALiveConnection() throws Exception {
        Mqtt5Client ana = mqtt("plotter").connect("ana");

        assertThatThrownBy(() -> mqtt("plotter").connect("bob")).isInstanceOf(MqttException.class);

        assertThat(ana.subscribe("vms/positions")).isEqualTo(Mqtt5Client.GRANTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vms/command-requests",
                "$share/g/vms/command-requests",
                "vms/positions::vms.command-requests",
                "vms/positions::plotter.vms.positions",
                "$share/plotter/vms/positions",
                "$sys/mqtt/sessions"
            })
    void aRefusedSubscriptionDeletesNothing(String filter) throws Exception {
        leaveABacklog("vms/positions", Duration.ofDays(1));

        assertThat(mqtt("other").connect("bob").subscribe(filter)).isEqualTo(Mqtt5Client.NOT_AUTHORIZED);

        assertThat(queue(REQUESTS)).isNotNull();
        assertThat(queue("$sys.mqtt.sessions")).isNotNull();
        assertTheBacklogIsThere();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vms.positions::plotter.vms.positions",
                "plotter.vms.positions",
                "vms.command-requests",
                "$sys.mqtt.sessions",
                "activemq.notifications",
                "vms.positions::atalaya-naf-next"
            })
    void norCanItBeReadOverAmqp(String address) throws Exception {
        leaveABacklog("vms/positions", Duration.ofDays(1));

        assertThatThrownBy(() -> attach(amqp("bob"), address, address.contains("::") ? "topic" : "queue"))
                .hasCauseInstanceOf(ClientException.class);

        assertTheBacklogIsThere();
    }

    @Test
    void aWildcardGetsTheTopicsAndNobodysRequests() throws Exception {
        Mqtt5Client bob = mqtt("all").connect("bob");
        assertThat(bob.subscribe("#")).isEqualTo(Mqtt5Client.GRANTED);
        assertThatThrownBy(() -> attach(amqp("bob"), "vms.#", "queue")).hasCauseInstanceOf(ClientException.class);

        mqtt("planner").connect("planner").publish("vms/command-requests", "secret");
        publish("vms.alerts", 1);

        await().until(() -> bob.received.contains("1"));
        assertThat(bob.received).containsExactly("1");
        await().until(() -> queue(REQUESTS).getMessageCount() == 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30, 50})
    void aSessionOutlivesTheBrokersScanAndItsRestart(int days) throws Exception {
        leaveABacklog("vms/positions", Duration.ofDays(days));
        MQTTStateManager.getInstance(broker.server()).scanSessions();
        restart();
        MQTTStateManager.getInstance(broker.server()).scanSessions();

        assertTheBacklogIsThere();
    }

    @Test
    void anAmqpQueueThatIsIdleIsNotSweptAway() throws Exception {
        subscribe(amqp("ana"), "vms.alerts::mine").close();

        assertThat(queue("mine").isAutoDelete()).isFalse();
        assertThat(broker.server().getConfiguration().getAddressQueueScanPeriod())
                .as("the sweep of queues that an earlier release made")
                .isNegative();
    }

    private void leaveABacklog(String filter, Duration expiry) throws MqttException {
        Mqtt5Client ana = mqtt("plotter").connect("ana", PASSWORD, false, expiry);
        assertThat(ana.subscribe(filter)).isEqualTo(Mqtt5Client.GRANTED);
        ana.disconnect();
        await().until(() -> queue("plotter.vms.positions").getConsumerCount() == 0);
        publish("vms.positions", 5);
    }

    private void assertTheBacklogIsThere() throws MqttException {
        Mqtt5Client ana = mqtt("plotter").connect("ana");
        await().atMost(Duration.ofSeconds(5))
                .untilAsserted(() -> assertThat(ana.received).isEqualTo(FIVE));
    }
}
