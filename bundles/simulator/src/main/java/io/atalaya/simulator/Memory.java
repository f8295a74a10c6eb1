package io.atalaya.simulator;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpError;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.DumpRecords;
import io.atalaya.elb.FixFields;
import io.atalaya.elb.Model;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A terminal's memory: a record every ten minutes for six months, except while it had no power (order 3.3.5.1.1.3). */
public record Memory(Elb box, Instant now) {
    private static final Duration SPAN = Duration.ofDays(183);
    private static final int CABLE_PART_BYTES = 2000;
    private static final Duration STEP = Coverage.RECORD_EVERY;

    public Instant newest() {
        return onGrid(now);
    }

    public Instant oldest() {
        return newest().minus(SPAN);
    }

    /** Returns the rule of 3.3.5.1.1.8 that a query breaks, if any. */
    public Optional<DumpError.Rule> objection(DumpQuery query) {
        return query.from().isBefore(oldest()) || query.to().isAfter(newest())
                ? Optional.of(DumpError.Rule.RANGE)
                : query.brokenRule();
    }

    /** The record nearest to the start, then each first one that lies a period or more after the last (3.3.6.4.1). */
    public List<Fix> recall(DumpQuery query) {
        List<Fix> records = new ArrayList<>();
        Instant earliest = Instant.MIN;
        for (Instant time = nearest(query.from());
                records.isEmpty() || !time.isAfter(query.to());
                time = time.plus(STEP)) {
            if (records.isEmpty() || (!time.isBefore(earliest) && hasRecord(time))) {
                records.add(record(time));
                earliest = query.every().after(time);
            }
        }
        return records;
    }

    /** Of two that are as near, it takes the later. */
    private Instant nearest(Instant start) {
        return Stream.iterate(oldest(), time -> !time.isAfter(newest()), time -> time.plus(STEP))
                .filter(this::hasRecord)
                .min(Comparator.<Instant, Duration>comparing(
                                time -> Duration.between(start, time).abs())
                        .thenComparing(Comparator.reverseOrder()))
                .orElse(newest());
    }

    private boolean hasRecord(Instant time) {
        return box.outageAt(time).filter(Outage::isUnpowered).isEmpty();
    }

    private Fix record(Instant time) {
        Optional<Outage> outage = box.outageAt(time);
        Fix fix = box.fixAt(time);
        boolean current = outage.filter(fault -> fault.cause() == Outage.Cause.ANTENNA_DISCONNECTED)
                .isEmpty();
        return new Fix(
                time,
                current ? fix.place() : null,
                fix.speed(),
                fix.course(),
                fix.fishing(),
                outage.isPresent() ? 0 : 6,
                current);
    }

    /** Writes the answer to a query in parts of at most so many bytes, each starting with what {@code header} writes. */
    public List<Bytes> parts(DumpQuery query, int maxBytes, Supplier<BitWriter> header) {
        List<Fix> records = recall(query);
        Model.Padding padding = box.model().recordPadding();
        int headerBits = padding.ofHeader(header.get().bitCount());
        int recordBits = padding.ofRecord(new DumpRecords(query.fields(), box.model()).bits());
        int perPart = (maxBytes * 8 - headerBits) / recordBits;
        List<Bytes> parts = new ArrayList<>();
        for (int first = 0; first == 0 || first < records.size(); first += perPart) {
            BitWriter out = header.get();
            for (int i = 0; i < Math.min(perPart, records.size() - first); i++) {
                out.put(0, headerBits + i * recordBits - out.bitCount());
                write(out, records.get(first + i), query.fields());
            }
            parts.add(out.toBytes());
        }
        return parts;
    }

    /** Answers over the serial port, with dumps that start with {@code header} or an error that starts with {@code echo}. */
    public List<Cabled.Reply> overCable(DumpQuery query, Supplier<BitWriter> header, Supplier<BitWriter> echo) {
        Optional<DumpError.Rule> objection = objection(query);
        if (objection.isEmpty()) {
            return parts(query, CABLE_PART_BYTES, header).stream()
                    .map(part -> new Cabled.Reply(false, part))
                    .toList();
        }
        BitWriter error = echo.get();
        writeError(error, objection.get());
        return List.of(new Cabled.Reply(true, error.toBytes()));
    }

    /** Writes what follows the echoed query in an error. */
    public void writeError(BitWriter out, DumpError.Rule rule) {
        out.put(
                switch (rule) {
                    case RANGE -> 0b00;
                    case PERIOD -> 0b01;
                    case FIELDS -> 0b11;
                },
                2);
        FixFields.writeTime(out, oldest(), box.model());
        FixFields.writeTime(out, newest(), box.model());
    }

    private void write(BitWriter out, Fix record, Set<DumpField> fields) {

        fields.stream().sorted().forEach(field -> {
            switch (field) {
                case PLACE -> FixFields.writePlace(out, record.place(), box.model());
                case COURSE -> FixFields.writeCourse(out, record.course());
                case SPEED -> FixFields.writeSpeed(out, requireNonNull(record.speed()));
                case FISHING -> out.put(requireNonNull(record.fishing()));
                case SIGNAL -> out.put(requireNonNull(record.signal()), 3);
                case CURRENT -> out.put(requireNonNull(record.antennaCurrent()));
            }
        });
        FixFields.writeTime(out, record.time(), box.model());
    }

    private static Instant onGrid(Instant time) {
        return Instant.ofEpochSecond(time.getEpochSecond() - Math.floorMod(time.getEpochSecond(), STEP.toSeconds()));
    }
}
