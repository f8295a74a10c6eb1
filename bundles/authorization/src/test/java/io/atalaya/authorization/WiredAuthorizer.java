package io.atalaya.authorization;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.Authorizer;
import io.atalaya.core.spi.Bindings;
import io.atalaya.store.Store;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The authorizer on a real database, judging envelopes and messages as a codec would give them. */
abstract class WiredAuthorizer {
    static final Serial FIRST = new Serial("011000001");
    static final Serial SECOND = new Serial("011000002");
    static final Identifier IMEI = imei("300234010000010");
    static final Identifier CIR = cir(123456);
    static final Identifier ADDRESS = Identifier.address("127.0.0.1");
    static final Duration HOUR = Duration.ofHours(1);

    final TestClock clock = new TestClock();
    final BindingAuthorizer authorizer = new BindingAuthorizer(clock);
    final Bindings bindings = authorizer.bindings();
    Store store;
    private TestStore database;

    @BeforeEach
    final void open(@TempDir Path folder) {
        database = new TestStore(folder);
        store = database.store();
        store.change(tables ->
                Stream.of(FIRST, SECOND).forEach(serial -> tables.terminals().save(Terminal.blank(serial, "any"))));
        declare(FIRST, IMEI, CIR, ADDRESS);
    }

    @AfterEach
    final void close() {
        database.close();
    }

    static Identifier imei(String digits) {
        return new Identifier("imei", Identifier.Role.IDENTITY, digits);
    }

    static Identifier cir(long number) {
        return new Identifier("cir", Identifier.Role.CREDENTIAL, Long.toString(number));
    }

    static List<Holding> holdings(Identifier... identifiers) {
        return Stream.of(identifiers).map(Holding::of).toList();
    }

    final void declare(Serial terminal, Identifier... identifiers) {
        store.change(tables -> bindings.declare(tables, terminal, holdings(identifiers)));
    }

    final List<String> held(Serial terminal) {
        return store.read(tables -> tables.terminals().get(terminal)).currentBindings().stream()
                .map(Binding::toString)
                .toList();
    }

    /** Judges a frame of the first terminal's IMEI. */
    final String judge(Instant sent, Identifier address, Identifier cir, Notice... notices) {
        Envelope envelope = new Envelope(new Sender.Holder(IMEI), sent, List.of(address), Map.of());
        return judge(envelope, Map.of(), new Message(List.of(cir), List.of(), List.of(notices)));
    }

    /** Returns whose the frame is if it is accepted, and otherwise the reason and its sentence. */
    final String judge(Envelope envelope, Map<String, String> context, Message message) {
        Frame frame = new Frame("any", "link", Source.LIVE, "peer", clock.instant(), Bytes.EMPTY, context);
        return store.write(tables -> {
            try {
                Authorizer.Admission admission = authorizer.identify(tables, frame, envelope);
                admission.checkEnvelope();
                admission.admit(message);
                return admission.terminal() == null
                        ? "foreign"
                        : admission.terminal().serial().digits();
            } catch (FrameException e) {
                return Words.of(e.refusal().reason()) + ": " + e.refusal().detail();
            }
        });
    }
}
