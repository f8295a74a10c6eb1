package io.atalaya.route.serial.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Source;
import io.atalaya.api.TextFiles;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.dump.DumpPeriod;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.DumpImport;
import io.atalaya.api.serial.InspectionReport;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** An inspection from a file: it is read first, so that one which makes no sense is never stored. */
@Component
public final class FileImport implements DumpImport {
    private static final String LINK = "dump-import";

    /** Six months of records in the wordiest of sheets are a quarter of this. */
    private static final int MAX_BYTES = 8 * 1024 * 1024;

    private final DownloadServices services;
    private final Ingest ingest;
    private final Clock clock;

    @Activate
    public FileImport(@Reference DownloadServices services, @Reference Ingest ingest, @Reference Clock clock) {
        this.services = services;
        this.ingest = ingest;
        this.clock = clock;
    }

    @Override
    public InspectionReport importFile(Terminal terminal, Path file, Set<DumpField> fields, String inspector) {
        Instant started = clock.instant();
        Bytes bytes = Bytes.of(TextFiles.bytes(file));
        if (bytes.length() > MAX_BYTES) {
            throw new RefusedException("%s is larger than the limit of %d MB.".formatted(file, MAX_BYTES >> 20));
        }
        Map<String, String> context =
                new HashMap<>(Map.of(Frame.TERMINAL, terminal.serial().digits(), Frame.CONTENT, "dump"));
        inHex(bytes).ifPresent(body -> context.put(Frame.BODY, body.hex()));
        String peer = inspector + ": " + file.getFileName();
        TerminalSettings settings = services.settings(terminal);
        Frame frame = new Frame(terminal.carrier(), LINK, Source.SERIAL, peer, started, bytes, context);
        Message message;
        try {
            message = services.codec(terminal.carrier()).decode(frame, settings);
        } catch (FrameException notAMessage) {
            context.put(FIELDS, fields.stream().sorted().map(Words::of).collect(joining(",")));
            frame = new Frame(CARRIER, LINK, Source.SERIAL, peer, started, bytes, context);
            message = readAsRecords(frame, settings, file);
        }
        DownloadedRecords downloaded =
                new DownloadedRecords(services.codec(frame.carrier()), settings, query(message, file));
        downloaded.add(frame, ingest.accept(frame).join()).ifPresent(why -> {
            throw new RefusedException(why + " The file is in quarantine.");
        });
        return services.report(
                terminal,
                downloaded,
                new DownloadServices.Occasion(
                        inspector, "file " + file.getFileName(), started, clock.instant(), null, List.of()));
    }

    private Message readAsRecords(Frame frame, TerminalSettings settings, Path file) {
        try {
            return services.codec(CARRIER).decode(frame, settings);
        } catch (FrameException e) {
            throw new RefusedException(file.getFileName() + " was not imported. " + e.getMessage(), e);
        }
    }

    private static Optional<Bytes> inHex(Bytes file) {
        String digits = new String(file.toArray(), ISO_8859_1).replaceAll("\\s+", "");
        return digits.length() % 2 == 0 && digits.matches("\\p{XDigit}++")
                ? Optional.of(Bytes.fromHex(digits))
                : Optional.empty();
    }

    /** Returns the query that the file gives or, if it gives none, that which its records would answer. */
    private static DumpQuery query(Message message, Path file) {
        List<Fix> records = DownloadedRecords.of(message)
                .sorted(Comparator.comparing(Fix::time))
                .toList();
        if (records.isEmpty()) {
            throw new RefusedException(file.getFileName() + " holds no record.");
        }
        Instant first = records.get(0).time();
        Instant last = records.get(records.size() - 1).time();
        if (Duration.between(first, last).toDays() > 3653) {
            throw new RefusedException("The records run from %s to %s, which no memory does.".formatted(first, last));
        }
        return message.notices().stream()
                .filter(Notice.DumpPart.class::isInstance)
                .map(part -> ((Notice.DumpPart) part).query())
                .findFirst()
                .orElseGet(() -> new DumpQuery(
                        first,
                        last,
                        new DumpPeriod(0, 0, 0, 10),
                        Stream.of(DumpField.values())
                                .filter(field -> records.stream().anyMatch(record -> has(record, field)))
                                .collect(toSet())));
    }

    private static boolean has(Fix record, DumpField field) {
        return switch (field) {
            case PLACE -> record.place() != null;
            case COURSE -> record.course() != null;
            case SPEED -> record.speed() != null;
            case FISHING -> record.fishing() != null;
            case SIGNAL -> record.signal() != null;
            case CURRENT -> record.antennaCurrent() != null;
        };
    }
}
