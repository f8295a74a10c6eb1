package io.atalaya.itests.wired;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.authorization.BindingAuthorizer;
import io.atalaya.authorization.BindingKeeper;
import io.atalaya.codec.iridium.IridiumCodec;
import io.atalaya.codec.iridium.IridiumEnroller;
import io.atalaya.core.Intake;
import io.atalaya.core.Plugins;
import io.atalaya.core.Replayer;
import io.atalaya.core.StoredEvidence;
import io.atalaya.itests.Samples;
import io.atalaya.registry.TerminalRegister;
import io.atalaya.store.JpaStore;
import jakarta.persistence.EntityManager;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The real bundles on a real database and a controlled clock, wired by hand as OSGi would. */
abstract class Wired {
    final TestClock clock = new TestClock();
    final Plugins plugins = new Plugins();
    final IridiumCodec iridium = new IridiumCodec();
    final BindingAuthorizer authorizer = new BindingAuthorizer(clock);

    @TempDir
    Path folder;

    JpaStore store;
    Intake intake;
    Replayer quarantine;
    Evidence evidence;
    TerminalRegister register;

    @BeforeEach
    final void wire() {
        plugins.addCodec(iridium);
        plugins.setAuthorizer(authorizer);
        start();
    }

    void start() {
        store = JpaStore.open(folder.resolve("atalaya.db"));
        intake = new Intake(store, plugins, clock);
        quarantine = new Replayer(store, plugins, intake);
        evidence = new StoredEvidence(store);
        register = new TerminalRegister(store, new BindingKeeper(clock), clock);
        register.addEnroller(new IridiumEnroller());
    }

    @AfterEach
    final void unwire() {
        stop();
    }

    void stop() {
        quarantine.close();
        store.close();
    }

    final void restart() {
        stop();
        start();
    }

    final void registerSample() {
        register.add(Samples.cells(Samples.SERIAL, Samples.IMEI, Samples.CIR));
    }

    final Receipt receive(Bytes message) {
        return receive(message, Samples.ADDRESS);
    }

    final Receipt receive(Bytes message, String address) {
        return intake.accept(new Frame(
                        "iridium",
                        "iridium-test",
                        Source.LIVE,
                        "192.0.2.99",
                        clock.instant(),
                        message,
                        Map.of(Frame.ADDRESS, address)))
                .join();
    }

    /** Receives a report that the sample terminal sends now. */
    final Receipt report(long cir) {
        return receive(Samples.report(Samples.IMEI, cir, clock.instant()));
    }

    final List<Position> positions() {
        return evidence.positions(Selection.ALL).toList();
    }

    final List<StoredFrame> held() {
        return evidence.quarantined(Selection.ALL, null).toList();
    }

    /** Returns the messages in the outbox for one topic. */
    final List<JsonObject> published(String topic) {
        try (EntityManager reader = store.readers().createEntityManager()) {
            return reader
                    .createQuery("select body from OutboxMessage where topic = ?1 order by id", String.class)
                    .setParameter(1, topic)
                    .getResultList()
                    .stream()
                    .map(body -> JsonParser.parseString(body).getAsJsonObject())
                    .toList();
        }
    }
}
