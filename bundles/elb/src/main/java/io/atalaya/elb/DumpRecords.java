package io.atalaya.elb;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.language.Sentence;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The records of a memory (3.2.6.4.1, 3.3.6.4.1), each with these fields and then its time. */
public record DumpRecords(Set<DumpField> fields, Model model) {
    /** How far outside the query's range a record may lie: a terminal starts with its nearest record, however distant. */
    private static final Duration FURTHEST = Duration.ofDays(366);

    /** If this many records at the start are valid, the dump is accepted, even if the maker's own bytes follow. */
    private static final int RUN = 3;

    private static final long ERASED = 0xFFFF_FFFFL;

    /** Reads the records that answer a query. */
    public static List<Fix> read(BitReader in, DumpQuery query, Model model) throws FrameException {
        return new DumpRecords(query.fields(), model)
                .read(in, query.from().minus(FURTHEST), query.to().plus(FURTHEST));
    }

    /**
     * Reads until too few bits remain. A record with an impossible place is kept without one, and one with no time in the span is left
     * out. If most have no such time, and the first few are no run either, these are no records at all.
     */
    public List<Fix> read(BitReader in, Instant earliest, Instant latest) throws FrameException {
        List<Fix> records = new ArrayList<>();
        List<Sentence> faults = new ArrayList<>();
        int firstFault = Integer.MAX_VALUE;
        if (model.recordPadding() == Model.Padding.BYTE) {
            in.skipUntil(in.remaining() - in.remaining() % 8);
        }
        for (int number = 1; in.remaining() >= bits(); number++) {
            int end = Math.max(0, in.remaining() - model.recordPadding().ofRecord(bits()));
            List<Sentence> own = new ArrayList<>();
            in.means("record", number);
            Optional<Fix> record = readRecord(in, earliest, latest, own);
            record.ifPresent(records::add);
            in.skipUntil(end);
            own.forEach(fault -> in.means("fault", fault));
            if (record.isEmpty() && !own.isEmpty()) {
                faults.add(own.get(own.size() - 1));
                firstFault = Math.min(firstFault, number);
            }
        }
        if (faults.size() > records.size() && firstFault <= RUN) {
            Sentence count = Sentence.keyed("frame.odd-records")
                    .with("records", faults.size() + records.size())
                    .with("odd", faults.size());
            throw FrameException.malformed(Sentence.keyed("frame.dump-record")
                    .with("record", firstFault)
                    .with("why", faults.get(0).then(count)));
        }
        return records;
    }

    private Optional<Fix> readRecord(BitReader in, Instant earliest, Instant latest, List<Sentence> faults)
            throws FrameException {
        Place place = fields.contains(DumpField.PLACE) ? FixFields.readPlaceIfPossible(in, model, faults::add) : null;
        // Unlike a report, a record has its course before its speed.
        Integer course = fields.contains(DumpField.COURSE) ? FixFields.readCourse(in) : null;
        Double speed = fields.contains(DumpField.SPEED) ? FixFields.readSpeed(in) : null;
        Boolean fishing = fields.contains(DumpField.FISHING) ? in.flag("fishing") : null;
        Integer signal = fields.contains(DumpField.SIGNAL) ? in.number("signal", 3) : null;
        Boolean current = fields.contains(DumpField.CURRENT) ? in.flag("antenna current") : null;
        if (in.peek("time", 32) == ERASED || in.peek("time", 32) == 0) {
            // Memory that was never written is skipped, and does not count as a fault.
            return Optional.empty();
        }
        try {
            Instant time = FixFields.readTime(in, "time", model);
            if (!time.isBefore(earliest) && !time.isAfter(latest)) {
                return Optional.of(new Fix(time, place, speed, course, fishing, signal, current));
            }
            faults.add(Sentence.keyed("frame.absurd-record").with("time", time));
        } catch (FrameException e) {
            faults.add(e.refusal().sentence());
        }
        return Optional.empty();
    }

    /** Returns a record's size, without padding. */
    public int bits() {
        return 32
                + fields.stream()
                        .mapToInt(field -> switch (field) {
                            case PLACE -> 39;
                            case COURSE -> 9;
                            case SPEED -> 8;
                            case SIGNAL -> 3;
                            case FISHING, CURRENT -> 1;
                        })
                        .sum();
    }
}
