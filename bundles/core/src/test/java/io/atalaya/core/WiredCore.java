package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.language.Language;
import io.atalaya.api.language.Sentence;
import io.atalaya.authorization.BindingAuthorizer;
import io.atalaya.authorization.BindingKeeper;
import io.atalaya.codec.iridium.IridiumCodec;
import io.atalaya.codec.iridium.IridiumEnroller;
import io.atalaya.core.model.ModelFiles;
import io.atalaya.registry.TerminalRegister;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.store.Schema;
import io.atalaya.store.Store;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import io.atalaya.store.internal.engine.Engine;
import io.atalaya.store.sql.Columns;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The real bundles on a real database and a controlled clock, wired by hand as OSGi would. */
public abstract class WiredCore {
    protected final TestClock clock = new TestClock();
    /** What the gateway makes of {@link #clock}. */
    protected final UtcClock gatewayClock = new UtcClock(clock);

    private final RescuedFrames rescued = new RescuedFrames();
    protected final ClockJudge clocks = new ClockJudge(Map.of());
    protected final Map<String, Map<String, ?>> modelFiles = new ConcurrentHashMap<>();
    protected final ModelFiles models = ModelFiles.of(() -> modelFiles);
    protected final Plugins plugins = new Plugins(models);
    protected final IridiumCodec iridium = new IridiumCodec();
    protected final BindingAuthorizer authorizer = new BindingAuthorizer(gatewayClock);

    /** What the tests' own links say, which has no Spanish. */
    private static final String OWN_WORDS =
            "(Queued by the carrier|As told|Full|No confirmation|No|Not provisioned|Too slow|Refused)\\.";

    @TempDir
    protected Path folder;

    protected TestStore database;
    protected Store store;
    protected Intake intake;
    protected Replayer quarantine;
    protected Evidence evidence;
    protected TerminalRegister register;

    private @Nullable Engine moved;

    @BeforeEach
    protected final void wire() {
        plugins.addCodec(iridium);
        plugins.setAuthorizer(authorizer);
        start();
    }

    /** Returns the tables that a test needs beside the core's. */
    protected Schema[] schemas() {
        return new Schema[0];
    }

    protected void start() {
        database = moved == null ? new TestStore(folder, schemas()) : new TestStore(moved, schemas());
        store = database.store();
        intake = new Intake(store, plugins, clocks, rescued, gatewayClock);
        quarantine = new Replayer(store, plugins, intake);
        evidence = new StoredEvidence(store);
        register = new TerminalRegister(store, new BindingKeeper(gatewayClock), gatewayClock);
        register.addEnroller(new IridiumEnroller());
    }

    @AfterEach
    protected final void unwire() {
        try {
            assertThat(sentences().distinct())
                    .as("sentences that lack their Spanish, or an argument")
                    .filteredOn(sentence -> !isWhollyWorded(sentence))
                    .isEmpty();
        } finally {
            stop();
        }
    }

    /** Whatever any test has made the gateway say of a frame, an alert or a command must have its Spanish. */
    protected Stream<Sentence> sentences() {
        return Stream.concat(
                held().stream().map(frame -> frame.refusal().sentence()),
                published("vms.commands").stream()
                        .map(command -> Columns.sentence("{\"key\":%s,\"arguments\":%s}"
                                .formatted(command.get("detailKey"), command.get("detailArguments")))));
    }

    private static boolean isWhollyWorded(Sentence sentence) {
        String wording = Sentence.wordings(Language.ES).get(sentence.key());

        return wording != null
                && (!sentence.key().equals("text")
                        || sentence.arguments().get("text").toString().matches(OWN_WORDS))
                && Pattern.compile("\\{(\\w+)}")
                        .matcher(wording)
                        .results()
                        .allMatch(argument -> sentence.arguments().containsKey(argument.group(1)))
                && sentence.arguments().values().stream()
                        .allMatch(argument -> !(argument instanceof Sentence inner) || isWhollyWorded(inner));
    }

    protected void stop() {
        quarantine.close();
        database.close();
    }

    protected final void restart() {
        stop();
        start();
    }

    /** Goes on in a new database, as after {@code vms:store-move}. */
    protected final void moveStore(TestDatabase kind) {
        moved = database.copyTo(kind, folder, schemas());
        restart();
    }

    protected final void registerSample() {
        register.add(Samples.cells(Samples.SERIAL, Samples.IMEI, Samples.CIR));
    }

    protected final Receipt receive(Bytes message) {
        return receive(message, Samples.ADDRESS);
    }

    protected final Receipt receive(Bytes message, String address) {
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
    protected final Receipt report(long cir) {
        return receive(Samples.report(Samples.IMEI, cir, clock.instant()));
    }

    protected final List<Position> positions() {
        return evidence.positions(Selection.ALL).toList();
    }

    protected final List<StoredFrame> held() {
        return evidence.quarantined(Selection.ALL, null).toList();
    }

    /** Returns the messages in the outbox for one topic. */
    protected final List<JsonObject> published(String topic) {
        return database.published(topic);
    }
}
