package io.atalaya.route.serial.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.dump.DumpPeriod;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.register.Models;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.DumpImport;
import io.atalaya.api.serial.InspectionReport;
import io.atalaya.api.serial.MemorySheets;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

class FileImportTest {
    private static final Instant NOON = Instant.parse("2026-03-05T12:00:00Z");
    private static final Terminal TERMINAL = Terminal.blank(new Serial("011000001"), "acme");
    private static final Terminal MOVED = new Terminal(
            TERMINAL.serial(),
            "acme",
            Terminal.Status.ACTIVE,
            "ESP000000002",
            null,
            null,
            Map.of(),
            List.of(),
            List.of(new Terminal.FormerVessel("ESP000000001", NOON.plusSeconds(900))),
            Map.of());
    private static final DumpQuery QUERY =
            new DumpQuery(NOON, NOON.plusSeconds(600), DumpPeriod.parse("every", "10m"), Set.of(DumpField.SPEED));

    private final List<String> decoded = new ArrayList<>();
    private final List<Frame> stored = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void eachMessageOfAFileIsDecodedOnce() throws IOException {
        InspectionReport report = importFile("DUMP0DUMP1");
        assertThat(decoded).containsExactly("acme DUMP0", "acme DUMP1");
        assertThat(report.frames()).containsExactly(1L, 2L);
        assertThat(report.records()).isEqualTo(2);
        assertThat(report.query()).isEqualTo(QUERY);
    }

    @Test
    void aMessageWhoseRecordsRepeatItsStartStaysWhole() throws IOException {
        assertThat(importFile("DUMP0DUMP?").frames()).containsExactly(1L);
    }

    @Test
    void aSheetIsDecodedOnceAndItsRemarksAreThoseOfTheStoredFrame() throws IOException {
        InspectionReport report = importFile("ROWS0");
        assertThat(decoded).containsExactly("acme ROWS0", "memory ROWS0");
        assertThat(report.records()).isEqualTo(1);
        assertThat(report.remarks()).containsExactly("Ignored columns: depth.");
    }

    @Test
    void aFileThatNoCodecReadsIsNotStored() {
        assertThatThrownBy(() -> importFile("noise"))
                .isInstanceOf(RefusedException.class)
                .hasMessage("memory.bin was not imported. It is not ROWS.");
        assertThat(stored).isEmpty();
    }

    @Test
    void aRecordOfTheFutureIsRefusedAndNotDatedByItsArrival() {
        assertThatExceptionOfType(BadRowsException.class)
                .isThrownBy(() -> importFile("DUMP0DUMP7"))
                .satisfies(bad -> assertThat(bad.rows())
                        .singleElement()
                        .asString()
                        .startsWith("Record 2: the time 2026-03-05T13:10:00Z is in the future."));
        assertThat(stored).isEmpty();
    }

    @Test
    void aDryRunGivesEachVesselsRecordsAndStoresNothing() throws IOException {
        DumpImport.Preview preview = importer().preview(MOVED, file("DUMP0DUMP1DUMP2DUMP9"), Set.of());

        assertThat(preview.stays())
                .containsExactly(
                        new DumpImport.Stay("ESP000000001", NOON, NOON.plusSeconds(600), 2),
                        new DumpImport.Stay("ESP000000002", NOON.plusSeconds(1200), NOON.plusSeconds(1200), 1));
        assertThat(preview.fresh()).isEqualTo(3);
        assertThat(preview.badRows()).hasSize(1);
        assertThat(stored).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "10 | | ESP000000001 |",
                "20 | ESP000000002 | |",
                "20 | maker-7 | |",
                "10 | | ESP000000002 | it is of vessel ESP000000002, but at 2026-03-05T12:10:00Z terminal 011000001 was on ESP000000001.",
                "20 | ESP000000001 | | it is of vessel ESP000000001, but at 2026-03-05T12:20:00Z terminal 011000001 was on ESP000000002.",
                "20 | 300234010000009 | | it is of terminal 011000009."
            })
    void aRowMustBeOfTheVesselOfItsTime(int minute, String terminal, String cfr, String refusal) {
        RecordCheck check = new RecordCheck(
                MOVED,
                NOON.plusSeconds(3600),
                name -> Optional.of(new Serial("011000009")).filter(other -> name.startsWith("3")));
        Fix fix = new Fix(NOON.plusSeconds(60L * minute), null, null, null, null);

        assertThat(Optional.ofNullable(catchThrowable(() -> check.check(new MemorySheets.Row(fix, terminal, cfr))))
                        .map(Throwable::getMessage))
                .isEqualTo(Optional.ofNullable(refusal));
    }

    private InspectionReport importFile(String content) throws IOException {
        return importer().importFile(TERMINAL, file(content), Set.of(), "ana");
    }

    private Path file(String content) throws IOException {
        return Files.writeString(folder.resolve("memory.bin"), content);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The stub hands it to the caller.
    private FileImport importer() {
        Ingest ingest = stub(Ingest.class, (method, arguments) -> {
            stored.add((Frame) arguments[0]);
            return CompletableFuture.completedFuture(new Receipt(stored.size(), false, null));
        });
        Evidence evidence = stub(
                Evidence.class,
                (method, arguments) ->
                        method.equals("frame") ? Optional.of(storedFrame((Long) arguments[0])) : Stream.empty());
        Models models = terminal -> terminal;
        BundleContext context =
                contextWith(evidence, models, new MarkCodec("acme", "DUMP"), new MarkCodec(DumpImport.CARRIER, "ROWS"));
        return new FileImport(new DownloadServices(context), ingest, Clock.fixed(NOON.plusSeconds(3600), UTC));
    }

    private StoredFrame storedFrame(long id) {
        Frame frame = stored.get((int) id - 1);
        Map<String, Object> header = frame.carrier().equals(DumpImport.CARRIER)
                ? Map.of(DumpImport.REMARKS, "Ignored columns: depth.")
                : Map.of();
        return new StoredFrame(id, frame, TERMINAL.serial(), header, null, null);
    }

    private static BundleContext contextWith(Object... services) {
        IdentityHashMap<Object, Object> byReference = new IdentityHashMap<>();
        for (Object service : services) {
            byReference.put(stub(ServiceReference.class, (compareTo, other) -> 0), service);
        }
        return stub(
                BundleContext.class,
                (method, arguments) -> method.equals("getService")
                        ? byReference.get(arguments[0])
                        : byReference.keySet().stream()
                                .filter(reference -> ((Class<?>) arguments[0]).isInstance(byReference.get(reference)))
                                .toList());
    }

    private static <T> T stub(Class<T> type, BiFunction<String, Object[], Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> answers.apply(method.getName(), arguments)));
    }

    /** Reads its mark and a digit as one record, that many times ten minutes after noon. */
    private final class MarkCodec implements Codec {
        private final String carrier;
        private final String mark;

        MarkCodec(String carrier, String mark) {
            this.carrier = carrier;
            this.mark = mark;
        }

        @Override
        public String carrier() {
            return carrier;
        }

        @Override
        public Envelope open(Frame frame) {
            return new Envelope(new Sender.Known(TERMINAL.serial()), NOON, List.of(), Map.of());
        }

        @Override
        public Message decode(Frame frame, TerminalSettings terminal) throws FrameException {
            String text = new String(frame.bytes().toArray(), ISO_8859_1);
            decoded.add(carrier + " " + text);
            if (!text.matches(mark + "\\d.*")) {
                throw FrameException.malformed("It is not " + mark + ".");
            }
            Fix fix = new Fix(NOON.plusSeconds(600L * (text.charAt(4) - '0')), null, 5.0, null, null);
            return new Message(
                    List.of(),
                    List.of(Report.remembered(fix, Source.SERIAL)),
                    mark.equals("DUMP") ? List.of(new Notice.DumpPart(NOON, QUERY)) : List.of());
        }

        @Override
        public void explain(Bytes message, TerminalSettings terminal, Consumer<Field> fields) {}
    }
}
