package io.atalaya.route.serial.link;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Failures;
import io.atalaya.api.Fix;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.TextFiles;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.dump.DumpPeriod;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.DumpImport;
import io.atalaya.api.serial.InspectionReport;
import io.atalaya.api.serial.MemorySheets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

    /** A file's frames with their good records, and the refusal of any others. */
    private record Reading(
            List<DumpParts.Part> parts, @Nullable BadRowsException refusal) {}

    @Activate
    public FileImport(@Reference DownloadServices services, @Reference Ingest ingest, @Reference Clock clock) {
        this.services = services;
        this.ingest = ingest;
        this.clock = clock;
    }

    @Override
    public InspectionReport importFile(Terminal terminal, Path file, Set<DumpField> fields, String inspector) {
        Instant started = clock.instant();
        Reading reading = read(terminal, file, fields, inspector, started);
        if (reading.refusal != null) {
            throw reading.refusal;
        }
        List<DumpParts.Part> parts = reading.parts;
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

    @Override
    public Preview preview(Terminal terminal, Path file, Set<DumpField> fields) {
        Reading reading = read(terminal, file, fields, "", clock.instant());
        List<Message> messages =
                reading.parts.stream().map(DumpParts.Part::message).toList();
        if (reading.refusal == null) {
            // It refuses what the import would.
            query(messages, file);
        }
        List<Report> records = messages.stream()
                .flatMap(message -> message.reports().stream())
                .filter(report -> report.event() != Event.DUMP)
                .distinct()
                .sorted(Comparator.comparing(report -> report.fix().time()))
                .toList();
        List<Stay> stays = stays(terminal, records);
        Set<Report> stored = stays.isEmpty()
                ? Set.of()
                : services.stored(
                        terminal,
                        stays.get(0).from(),
                        stays.get(stays.size() - 1).to());
        return new Preview(
                stays,
                (int) records.stream()
                        .filter(record -> !stored.contains(record))
                        .count(),
                reading.refusal == null ? List.of() : reading.refusal.rows(),
                remarks(reading.parts.get(0).frame()));
    }

    private static List<Stay> stays(Terminal terminal, List<Report> records) {
        List<Stay> stays = new ArrayList<>();
        for (Report record : records) {
            Instant time = record.fix().time();
            String cfr = terminal.cfrAt(time);
            Stay before = !stays.isEmpty()
                            && Objects.equals(stays.get(stays.size() - 1).cfr(), cfr)
                    ? stays.remove(stays.size() - 1)
                    : new Stay(cfr, time, time, 0);
            stays.add(new Stay(cfr, before.from(), time, before.records() + 1));
        }
        return stays;
    }

    private String remarks(Frame frame) {
        try {
            return services.codec(frame.carrier())
                    .open(frame)
                    .header()
                    .getOrDefault(REMARKS, "")
                    .toString();
        } catch (FrameException e) {
            throw new RefusedException(e.refusal().sentence());
        }
    }

    private Reading read(Terminal terminal, Path file, Set<DumpField> fields, String inspector, Instant now) {
        Bytes bytes = Bytes.of(TextFiles.bytes(file));
        if (bytes.length() > MAX_BYTES) {
            throw new RefusedException("%s is larger than the limit of %d MB.".formatted(file, MAX_BYTES >> 20));
        }
        Frame whole = frame(terminal, inspector + ": " + file.getFileName(), now, bytes);
        TerminalSettings settings = services.settings(terminal);
        Map<String, Optional<Serial>> named = new HashMap<>();
        RecordCheck check = new RecordCheck(
                terminal,
                GatewayClock.carriersTime(clock),
                name -> named.computeIfAbsent(name, services::findTerminal));
        List<DumpParts.Part> parts = DumpParts.of(whole, services.codec(terminal.carrier()), settings);
        if (!parts.isEmpty()) {
            return checked(parts, check);
        }
        Frame records = asRecords(whole, fields);
        return readSheet(records, check, file)
                .orElseGet(() -> checked(List.of(decodeAsRecords(records, settings, file)), check));
    }

    /** Returns nothing for a file that is no sheet. */
    private Optional<Reading> readSheet(Frame frame, RecordCheck check, Path file) {
        List<Report> good = new ArrayList<>();
        BadRowsException refusal = null;
        try {
            if (!(services.codec(CARRIER) instanceof MemorySheets sheets
                    && sheets.forEachRow(frame, row -> {
                        check.check(row);
                        good.add(Report.remembered(row.fix(), Source.SERIAL));
                    }))) {
                return Optional.empty();
            }
        } catch (BadRowsException e) {
            refusal = e;
        } catch (RefusedException e) {
            throw notImported(file, Sentence.text(Failures.describe(e)));
        }
        return Optional.of(new Reading(
                List.of(new DumpParts.Part(frame, new Message(List.of(), good, List.of()))), refusal));
    }

    /** Binary records have no rows, and are numbered through the file. */
    private static Reading checked(List<DumpParts.Part> parts, RecordCheck check) {
        List<String> bad = new ArrayList<>();
        List<DumpParts.Part> kept = new ArrayList<>();
        int number = 0;
        for (DumpParts.Part part : parts) {
            List<Report> good = new ArrayList<>();
            for (Report report : part.message().reports()) {
                number++;
                try {
                    check.check(new MemorySheets.Row(report.fix(), null, null));
                    good.add(report);
                } catch (RefusedException e) {
                    bad.add("Record " + number + ": " + e.getMessage());
                }
            }
            kept.add(new DumpParts.Part(
                    part.frame(),
                    new Message(part.message().claims(), good, part.message().notices())));
        }
        return new Reading(kept, bad.isEmpty() ? null : new BadRowsException(bad));
    }

    private static RefusedException notImported(Path file, Sentence why) {
        return new RefusedException(
                Sentence.text(file.getFileName() + " was not imported.").then(why));
    }

    private DumpParts.Part decodeAsRecords(Frame frame, TerminalSettings settings, Path file) {
        try {
            return new DumpParts.Part(frame, services.codec(CARRIER).decode(frame, settings));
        } catch (FrameException e) {
            throw notImported(file, e.refusal().sentence());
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
