package io.atalaya.forwarding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.Gson;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.config.Settings;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.queue.PositionFeed;
import io.atalaya.queue.adoption.Adoption;
import io.atalaya.queue.adoption.ReleasedGateway;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.sql.Columns;
import jakarta.jms.JMSContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecipientAdoptionTest {
    private static final String HEIR = "naf-neafc";
    private static final String SETTINGS = "recipient=XNE url=http://neafc.example/naf";
    private static final double INSIDE = 44;

    private final TestClock clock = new TestClock();
    private final ScriptedFormat format = new ScriptedFormat();
    private final ActiveMQConnectionFactory connections = new ActiveMQConnectionFactory("vm://8");

    @TempDir
    Path folder;

    private EmbeddedActiveMQ broker;
    private ReleasedGateway old;
    private String former;
    private long rows;

    @BeforeEach
    void startTheBroker() throws Exception {
        broker = new EmbeddedActiveMQ()
                .setConfiguration(new ConfigurationImpl()
                        .setSecurityEnabled(false)
                        .setPersistenceEnabled(false)
                        .setJMXManagementEnabled(false)
                        .addAcceptorConfiguration("test", "vm://8"))
                .start();
    }

    @AfterEach
    void stop() throws Exception {
        old.close();
        connections.close();
        broker.stop();
    }

    @ParameterizedTest
    @EnumSource
    void itCarriesOnWhereTheUuidStoppedWithItsNumbersSidesAndSubscription(TestDatabase kind) throws Exception {
        runUnderAUuid(kind);
        row(former, 1, "sent", 1);
        row(former, 2, "parked", 2);
        row(former, 3, "waiting", 3);
        row(former, 4, "waiting", null);
        lastNumber(former, 3);
        old.database.note(
                "forward/" + former + "/ESP000099999", Map.of("inside", "true", "time", "2026-03-15T04:00:00Z"));
        publish(4, INSIDE);
        publish(5, INSIDE);

        try (RouteRunner.RunningRoutes unused = upgrade()) {
            publish(6, 42);
            await().until(() ->
                    format.attempts.size() == 4 && old.isSettled() && messages().contains("6 exit sent"));
        }

        assertThat(format.attempts).containsExactly("#3 at 3", "#4 at 4", "#5 at 5", "#6 at 6");
        assertThat(messages())
                .containsExactly(
                        "1 position sent",
                        "2 position parked",
                        "3 position sent",
                        "4 position sent",
                        "5 position sent",
                        "6 exit sent");
        assertThat(answerTo("ref-1")).containsExactly(HEIR + " #1 at 1");
        assertThat(broker.getActiveMQServer()
                        .bindingQuery(SimpleString.of("vms.positions"))
                        .getQueueNames())
                .singleElement()
                .asString()
                .contains(HEIR);
    }

    @ParameterizedTest
    @EnumSource
    void whatWasStrandedGoesOnceAndUnderNoNumberThatWasUsedSince(TestDatabase kind) throws Exception {
        runUnderAUuid(kind);
        row(former, 1, "sent", 1);
        row(former, 2, "waiting", 2);
        row(former, 3, "waiting", null);
        row(former, 4, "waiting", null);
        row(former, 5, "waiting", null);
        lastNumber(former, 2);
        publish(6, INSIDE);
        publish(7, INSIDE);
        old.audit(former, "");
        old.audit(HEIR, SETTINGS);
        row(HEIR, 5, "sent", 1);
        row(HEIR, 8, "sent", 2);
        resent(3, 3);
        resent(6, 4);
        lastNumber(HEIR, 4);
        long succeeded = System.currentTimeMillis();
        old.store.change(
                tables -> tables.sql().update("update forward set queued = ? where recipient = ?", succeeded, HEIR));
        await().until(() -> System.currentTimeMillis() > succeeded);
        publish(8, INSIDE);
        // The heir passed this one over, by the zones that it had then.
        publish(9, INSIDE);

        try (RouteRunner.RunningRoutes unused = upgrade()) {
            await().until(() ->
                    old.isSettled() && messages().stream().noneMatch(message -> message.endsWith("waiting")));
        }

        assertThat(format.attempts).containsExactly("#5 at 2", "#6 at 4", "#7 at 7");
        assertThat(messages()).contains("2 position replaced", "3 position dismissed", "5 position dismissed");
        assertThat(answerTo("ref-2")).containsExactly(HEIR + " #2 at 8");
        assertThat(answerTo("ref-5")).containsExactly(HEIR + " #5 at 2");
    }

    @ParameterizedTest
    @EnumSource
    void aSharedDocumentLosesWhatWasResentAndTheHeirsOwnLosesAUsedNumber(TestDatabase kind) throws Exception {
        runUnderAUuid(kind);
        format.mostPositions = 3;
        row(former, 1, "sent", 2);
        IntStream.of(2, 3, 4).forEach(hour -> row(former, hour, "waiting", 9));
        old.store.change(tables -> tables.sql().update("update forward set document = 2, body = null where id > 2"));
        lastNumber(former, 9);
        resent(2, 1);
        row(HEIR, 5, "waiting", 2);
        lastNumber(HEIR, 2);

        try (RouteRunner.RunningRoutes unused = upgrade()) {
            await().until(() -> messages().stream().noneMatch(message -> message.endsWith("waiting")));
        }

        assertThat(format.attempts).containsExactly("#10 at 3 4 5");
    }

    @Test
    void whatALaterUuidSentIsNotTakenFromAnEarlierOnesSubscription() throws Exception {
        runUnderAUuid(TestDatabase.SQLITE);
        row(former, 1, "sent", 1);
        publish(2, INSIDE);
        old.audit(former, "");
        String later = old.underAUuid("naf", SETTINGS);
        // More than the first transaction takes.
        IntStream.rangeClosed(2, 502).forEach(hour -> row(later, hour, "sent", hour));

        try (RouteRunner.RunningRoutes unused = upgrade()) {
            await().atMost(Duration.ofSeconds(30)).until(old::isSettled);
        }

        assertThat(messages()).hasSize(502);
        assertThat(format.attempts).isEmpty();
    }

    private void runUnderAUuid(TestDatabase kind) {
        old = new ReleasedGateway(kind, folder);
        former = old.underAUuid("naf", SETTINGS);
        old.file(HEIR, SETTINGS + " zones=Banco");
        try (JMSContext bus = connections.createContext()) {
            bus.createSharedDurableConsumer(bus.createTopic("vms.positions"), PositionFeed.subscription(former))
                    .close();
        }
    }

    /** Starts the heir as {@link Forwarder} does. */
    private RouteRunner.RunningRoutes upgrade() throws Exception {
        old.upgrade(new ForwardingSchema());
        RecipientSettings settings = Settings.read(
                Map.of("recipient", "XNE", "zones", "Banco"), given -> RecipientSettings.read(given, none -> format));
        RecipientQueue queue = new RecipientQueue(HEIR, settings, old.store, Positions.ZONES, clock, new Tally());
        Adoption adoption = Adoption.begin(
                HEIR, old.store, old.files, new RecipientAdoption(HEIR, old.store, connections, queue.formerFeed));
        return new CamelRuntime()
                .start(
                        HEIR,
                        queue.feed.routes(connections, "select"),
                        queue.deliveries.route("send"),
                        adoption.route());
    }

    private void row(String recipient, int hour, String state, @Nullable Integer number) {
        Position position = Positions.at(hour, INSIDE, Source.LIVE);
        rows++;
        old.store.change(tables -> tables.sql()
                .update(
                        """
                insert into forward (recipient, position_id, batch, terminal, fix_time, position, type, state, number, body, attempts, addressee, reference, queued)
                values (?, ?, 0, ?, ?, ?, 'position', ?, ?, ?, ?, ?, ?, ?)""",
                        recipient,
                        position.id().toString(),
                        position.terminal(),
                        position.report().fix().time(),
                        Columns.json(position.fields()),
                        state,
                        number,
                        number == null ? null : "#" + number + " at " + hour,
                        number == null ? 0 : 1,
                        number == null ? null : "XNE",
                        number == null ? null : "ref-" + number,
                        clock.instant()));
    }

    private void resent(int hour, int number) {
        row(HEIR, hour, "sent", number);
        old.store.change(
                tables -> tables.sql().update("update forward set batch = ? where id = ?", clock.instant(), rows));
    }

    private void lastNumber(String recipient, int number) {
        old.database.note("forward-number/" + recipient + "/2026", Map.of("last", Integer.toString(number)));
    }

    private void publish(int hour, double lat) {
        Map<String, Object> message = Positions.at(hour, lat, Source.LIVE).fields();
        message.put("version", 1);
        try (JMSContext bus = connections.createContext()) {
            bus.createProducer().send(bus.createTopic("vms.positions"), new Gson().toJson(message));
        }
    }

    private List<String> messages() {
        return old.store.stream(0, tables -> ForwardTable.of(tables).all(HEIR, Selection.ALL, null))
                .map(message -> message.position().id().getLeastSignificantBits() + " " + Words.of(message.type()) + " "
                        + Words.of(message.state()))
                .toList();
    }

    private Stream<String> answerTo(String reference) {
        return old.store.read(tables -> ForwardTable.of(tables).referredToAs(reference, "XNE")).stream()
                .map(message -> message.recipient() + " " + message.body());
    }
}
