package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Enroller;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Terminal;
import io.atalaya.authorization.BindingKeeper;
import io.atalaya.codec.iridium.IridiumEnroller;
import io.atalaya.core.spi.Bindings;
import io.atalaya.registry.TerminalRegister;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An import is applied in many transactions, and yet takes effect at one moment. */
class ImportUnderTrafficTest extends WiredCore {
    private static final String OLD = "ESP000000001";
    private static final String NEW = "ESP000000002";
    private static final String OTHER_ADDRESS = "192.0.2.77";

    private final AtomicReference<Runnable> beforeTheLastRow = new AtomicReference<>(() -> {});

    @BeforeEach
    void registerThree() {
        for (int n = 1; n <= 3; n++) {
            register.add(Map.of(
                    "serial", serial(n).digits(), "carrier", "iridium", "imei", imei(n), "cir", "" + n, "cfr", OLD));
        }
        clock.pass(Duration.ofHours(1));
    }

    @Test
    void reportsThatComeMeanwhileAreAllJudgedByTheNewRegisterEvenAfterARestart() throws IOException {
        Instant stored = clock.instant();
        importAndStopBeforeTheLastRow("cfr", NEW);
        clock.pass(Duration.ofMinutes(5));

        assertThat(IntStream.rangeClosed(1, 3)
                        .mapToObj(n -> reportOf(n, Samples.ADDRESS).refusal())
                        .map(refusal -> refusal == null
                                ? "accepted"
                                : refusal.sentence().key()))
                .containsExactly("frame.importing", "frame.importing", "accepted");

        clock.pass(Duration.ofMinutes(5));
        restart();
        await().until(() -> positions().size() == 3);
        assertThat(positions())
                .extracting(Position::terminal, Position::cfr)
                .containsExactlyInAnyOrder(tuple(serial(1), NEW), tuple(serial(2), NEW), tuple(serial(3), OLD));
        assertThat(register.latest(3).subList(0, 2))
                .extracting(terminal -> terminal.formerVessels().get(0).until())
                .containsExactly(stored, stored);
    }

    @Test
    void itsBindingsBeginWhenItWasStored() throws IOException {
        IntStream.rangeClosed(1, 2).forEach(n -> reportOf(n, Samples.ADDRESS));
        clock.pass(Duration.ofHours(1));
        importAndStopBeforeTheLastRow("csp_ip", OTHER_ADDRESS);
        clock.pass(Duration.ofMinutes(5));
        IntStream.rangeClosed(1, 2).forEach(n -> reportOf(n, OTHER_ADDRESS));
        clock.pass(Duration.ofMinutes(5));

        restart();

        await().until(() -> positions().size() == 4);
        assertThat(held()).isEmpty();
    }

    @Test
    void itNeedsNoCodecOnceItIsCheckedAndKeepsWhatAReportHasBoundSince() throws IOException {
        Enroller codec = new IridiumEnroller();
        TerminalRegister importer = watched();
        importer.addEnroller(codec);
        beforeTheLastRow.set(() -> {
            beforeTheLastRow.set(() -> {});
            importer.removeEnroller(codec);
            reportOf(1, Samples.ADDRESS);
        });

        importer.importFile(file("interval", "30"), false);

        assertThat(importer.latest(3)).extracting(Terminal::interval).containsExactly(30, 30, null);
        assertThat(importer.latest(3).get(0).enrolment().find("csp_ip")).contains(Identifier.address(Samples.ADDRESS));
    }

    @Test
    void aRowThatRelease11StoredIsStillReadByItsCodec() {
        store.register().load("register", clock, rows -> {
            rows.accept(Map.of("serial", serial(1).digits(), "carrier", "iridium", "csp_ip", OTHER_ADDRESS));
            return true;
        });

        assertThat(register.find(serial(1).digits()).enrolment().find("csp_ip"))
                .contains(Identifier.address(OTHER_ADDRESS));
    }

    private void importAndStopBeforeTheLastRow(String column, String value) throws IOException {
        TerminalRegister importer = watched();
        importer.addEnroller(new IridiumEnroller());
        // The first time is the check.
        beforeTheLastRow.set(() -> beforeTheLastRow.set(() -> {
            throw new NotRunningException("The register");
        }));
        Path file = file(column, value);
        assertThatThrownBy(() -> importer.importFile(file, false)).hasMessageStartingWith("An import is stored");
    }

    /** Returns a register that runs {@link #beforeTheLastRow} whenever it writes terminal 2. */
    private TerminalRegister watched() {
        Bindings real = new BindingKeeper(clock);
        InvocationHandler watcher = (proxy, method, arguments) -> {
            if (arguments[1].equals(serial(2))) {
                beforeTheLastRow.get().run();
            }
            return method.invoke(real, arguments);
        };
        return new TerminalRegister(
                store,
                (Bindings)
                        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Bindings.class}, watcher),
                clock);
    }

    /** Terminal 1's rows fill a chunk, so they are committed before terminal 2's is tried. */
    private Path file(String column, String value) throws IOException {
        return Files.writeString(
                folder.resolve("fleet.csv"),
                "serial,carrier," + column + "\n" + (serial(1) + ",iridium," + value + "\n").repeat(1000) + serial(2)
                        + ",iridium," + value + "\n");
    }

    private Receipt reportOf(int terminal, String address) {
        return receive(Samples.report(imei(terminal), terminal, clock.instant()), address);
    }

    private static Serial serial(int terminal) {
        return new Serial("01100000" + terminal);
    }

    private static String imei(int terminal) {
        return "3002340100000" + terminal + "0";
    }
}
