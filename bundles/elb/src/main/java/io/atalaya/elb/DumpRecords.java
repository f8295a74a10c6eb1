package io.atalaya.elb;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.dump.DumpQuery;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The records of a memory (3.2.6.4.1, 3.3.6.4.1), each with these fields and then its time. */
public record DumpRecords(Set<DumpField> fields, Model model) {
    /** The first record is the nearest to the start, however far that is. */
    private static final Duration FURTHEST = Duration.ofDays(366);

    private static final long ERASED = 0xFFFF_FFFFL;

    /** Reads the records that answer a query. */
    public static List<Fix> read(BitReader in, DumpQuery query, Model model) throws FrameException {
        return new DumpRecords(query.fields(), model)
                .read(in, query.from().minus(FURTHEST), query.to().plus(FURTHEST));
    }

    /**
     * Reads until too few bits remain. A record with an impossible place is kept without one, and one with no time in the span is left
     * out. If most are so odd, these are no records at all.
     */
    public List<Fix> read(BitReader in, Instant earliest, Instant latest) throws FrameException {
        List<Fix> records = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        int sound = 0;
        skipPadding(in);
        for (int number = 1; in.remaining() >= bits(); number++, skipPadding(in)) {
            int end = in.remaining() - bits();
            List<String> own = new ArrayList<>();
            in.means("record", number);
            readRecord(in, earliest, latest, own).ifPresent(records::add);
            in.skipUntil(end);
            if (own.isEmpty()) {
                sound++;
            } else {
                faults.add("Dump record " + number + ": " + in.means("fault", own.get(0)));
            }
        }
        if (faults.size() > sound) {
            throw FrameException.malformed(
                    "%s Of its %d records, %d are odd.".formatted(faults.get(0), faults.size() + sound, faults.size()));
        }
        return records;
    }

    private Optional<Fix> readRecord(BitReader in, Instant earliest, Instant latest, List<String> faults)
            throws FrameException {
        Place place = fields.contains(DumpField.PLACE) ? FixFields.readPlaceIfPossible(in, model, faults::add) : null;
        // Unlike a report, a record has its course before its speed.
        Integer course = fields.contains(DumpField.COURSE) ? FixFields.readCourse(in) : null;
        Double speed = fields.contains(DumpField.SPEED) ? FixFields.readSpeed(in) : null;
        Boolean fishing = fields.contains(DumpField.FISHING) ? in.flag("fishing") : null;
        Integer signal = fields.contains(DumpField.SIGNAL) ? in.number("signal", 3) : null;
        Boolean current = fields.contains(DumpField.CURRENT) ? in.flag("antenna current") : null;
        if (in.peek("time", 32) == ERASED || in.peek("time", 32) == 0) {
            // Memory that was never written is no sign of noise.
            return Optional.empty();
        }
        try {
            Instant time = FixFields.readTime(in, "time", model);
            if (!time.isBefore(earliest) && !time.isAfter(latest)) {
                return Optional.of(new Fix(time, place, speed, course, fishing, signal, current));
            }
            faults.add("Its time, " + time + ", is absurd.");
        } catch (FrameException e) {
            faults.add(e.refusal().detail());
        }
        return Optional.empty();
    }

    private void skipPadding(BitReader in) {
        if (model.recordPadding() == Model.Padding.BYTE) {
            in.skipUntil(in.remaining() - in.remaining() % 8);
        }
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
