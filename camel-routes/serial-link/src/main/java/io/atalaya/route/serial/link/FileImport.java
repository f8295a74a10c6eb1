package io.atalaya.route.serial.link;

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
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.dump.DumpPeriod;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.language.Sentence;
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
import java.util.Set;
import java.util.stream.IntStream;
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
        Frame whole = frame(terminal, inspector + ": " + file.getFileName(), started, bytes);
        TerminalSettings settings = services.settings(terminal);
        List<DumpParts.Part> parts = DumpParts.of(whole, services.codec(terminal.carrier()), settings);
        if (parts.isEmpty()) {
            parts = List.of(decodeAsRecords(asRecords(whole, fields), settings, file));
        }
        DownloadedRecords downloaded = new DownloadedRecords(
                query(parts.stream().map(DumpParts.Part::message).toList(), file));
        for (DumpParts.Part part : parts) {
            downloaded
                    .add(part.frame(), ingest.accept(part.frame()).join(), part::message)
                    .ifPresent(why -> {
                        throw new RefusedException(why + " The file is in quarantine.");
                    });
        }
        // Opening the frame again for its header would parse a whole sheet once more.
        String remarks = services.storedHeader(downloaded.frames().get(0))
                .getOrDefault(REMARKS, "")
                .toString();
        return services.report(
                terminal,
                downloaded,
                new DownloadServices.InspectionDetails(
                        inspector,
                        "file " + file.getFileName(),
                        started,
                        clock.instant(),
                        null,
                        remarks.isEmpty() ? List.of() : List.of(remarks)));
    }

    private DumpParts.Part decodeAsRecords(Frame frame, TerminalSettings settings, Path file) {
        try {
            return new DumpParts.Part(frame, services.codec(CARRIER).decode(frame, settings));
        } catch (FrameException e) {
            throw new RefusedException(Sentence.text(file.getFileName() + " was not imported.")
                    .then(e.refusal().sentence()));
        }
    }

    private static Frame frame(Terminal terminal, String peer, Instant now, Bytes file) {
        return DumpParts.withBytes(
                new Frame(
                        terminal.carrier(),
                        LINK,
                        Source.SERIAL,
                        peer,
                        now,
                        file,
                        Map.of(Frame.TERMINAL, terminal.serial().digits(), Frame.CONTENT, "dump")),
                file);
    }

    private static Frame asRecords(Frame file, Set<DumpField> fields) {
        Map<String, String> context = new HashMap<>(file.context());
        context.put(FIELDS, fields.stream().sorted().map(Words::of).collect(joining(",")));
        return new Frame(CARRIER, LINK, Source.SERIAL, file.peer(), file.received(), file.bytes(), context);
    }

    /** Returns the query that the file gives or, if it gives none or several, that which its records would answer. */
    private static DumpQuery query(List<Message> messages, Path file) {
        List<Fix> records = messages.stream()
                .flatMap(DownloadedRecords::of)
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
        List<DumpQuery> given = messages.stream()
                .flatMap(message -> message.notices().stream())
                .filter(Notice.DumpPart.class::isInstance)
                .map(part -> ((Notice.DumpPart) part).query())
                .distinct()
                .toList();
        return given.size() == 1
                ? given.get(0)
                : new DumpQuery(
                        first,
                        last,
                        usualSpacing(records),
                        Stream.of(DumpField.values())
                                .filter(field -> records.stream().anyMatch(record -> has(record, field)))
                                .collect(toSet()));
    }

    /** The median, since a maker's program may have taken only one record an hour. */
    private static DumpPeriod usualSpacing(List<Fix> records) {
        long[] minutes = IntStream.range(1, records.size())
                .mapToLong(i -> Duration.between(
                                records.get(i - 1).time(), records.get(i).time())
                        .toMinutes())
                .sorted()
                .toArray();
        long median = minutes.length < 2 ? 0 : minutes[(minutes.length - 1) / 2];
        return DumpPeriod.parse("every", Math.min(1440, Math.max(median, Coverage.RECORD_EVERY.toMinutes())) + "m");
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
