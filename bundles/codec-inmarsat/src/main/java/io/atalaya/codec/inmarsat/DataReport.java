package io.atalaya.codec.inmarsat;

import static java.time.ZoneOffset.UTC;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.Decryption;
import io.atalaya.elb.FixFields;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a data report of 8, 20 or 32 bytes: a position (3.2.6.2) or an acknowledgement (3.2.6.2.1). */
final class DataReport {
    private static final int POSITION = 0b01;
    private static final int ACKNOWLEDGEMENT = 0b10;
    private static final int UNKNOWN_SPEED = 0xFF;
    private static final Duration MOST_AHEAD = Duration.ofHours(1);

    private final BitReader in;
    private final LesRecord record;
    private final TerminalSettings terminal;

    /** The bit and the date that Spanish terminals add. */
    private record Addition(boolean fishing, Instant time) {}

    DataReport(BitReader in, LesRecord record, TerminalSettings terminal) {
        this.in = in;
        this.record = record;
        this.terminal = terminal;
    }

    Message read() throws FrameException {
        return in.number("category", 2, POSITION, ACKNOWLEDGEMENT) == POSITION ? position() : acknowledgement();
    }

    private Message position() throws FrameException {
        Profile profile = Profile.of(terminal.values());
        Place place = FixFields.readPlace(in);
        int code = in.number("code", 7);
        Event event = in.means("event", profile.event(code));
        in.flag("spare");
        int day = in.number("day", 5);
        int hour = in.number("hour", 5);
        int minute = in.number("minute / 2", 5) * 2;
        Double speed = null;
        Integer course = null;
        Addition addition = null;
        if (in.remaining() > 0) {
            int steps = in.number("speed", 8);
            speed = steps == UNKNOWN_SPEED ? null : in.means("knots", FixFields.knots(steps));
            course = FixFields.readCourse(in);
            in.number("spare", 15);
            addition = profile == Profile.ES ? addition() : null;
        }
        if (addition == null && terminal.values().containsKey(Decryption.CIPHER)) {
            // Any day and hour are believable, so the noise of a wrong key would pass about once in twenty.
            throw FrameException.malformed("The report has no full date to tell it from noise.");
        }
        Instant time = addition == null ? in.means("time", latestMatch(day, hour, minute)) : addition.time();
        Report report = new Report(
                new Fix(time, place, speed, course, addition == null ? null : addition.fishing()),
                Source.LIVE,
                event,
                code,
                null);
        // A time counted in steps of two minutes may stand for the minute after it.
        Notice answer = new Notice.Reported(addition == null ? time.plusSeconds(60) : time);
        return new Message(List.of(), List.of(report), event == Event.ROUTINE ? List.of(answer) : List.of());
    }

    /** The fishing bit is trusted only beside a valid date, since other makes put other things there. */
    private @Nullable Addition addition() {
        try {
            return new Addition(in.flag("fishing"), FixFields.readTime(in, "time"));
        } catch (FrameException e) {
            in.means("fishing and full date", "absent");
            return null;
        }
    }

    private Instant latestMatch(int day, int hour, int minute) throws FrameException {
        if (day < 1 || hour > 23 || minute > 59) {
            throw FrameException.malformed("Impossible time: day %d, hour %d, minute %d.".formatted(day, hour, minute));
        }
        LocalDateTime latest = LocalDateTime.ofInstant(record.stored.plus(MOST_AHEAD), UTC);
        return Stream.iterate(YearMonth.from(latest), month -> month.minusMonths(1))
                .filter(month -> month.isValidDay(day))
                .map(month -> month.atDay(day).atTime(hour, minute))
                .filter(candidate -> !candidate.isAfter(latest))
                .findFirst()
                .orElseThrow()
                .toInstant(UTC);
    }

    private Message acknowledgement() throws FrameException {
        if (record.data.length() != 8) {
            throw FrameException.malformed("An acknowledgement's data length is " + record.data.length() + ", not 8.");
        }
        in.number("sub-category", 6, 0, 0);
        in.number("acknowledgement flag", 1, 1, 1);
        Optional<PollCommand> command = PollCommand.of(in.number("command", 7));
        return command.map(known -> Message.EMPTY.after(
                        switch (in.means("acknowledges", known)) {
                            case DNID_LOAD ->
                                new Notice.Loaded(record.stored, record.dnid().identifier());
                            case DNID_DELETE ->
                                new Notice.Deleted(record.stored, record.dnid().identifier());
                            default -> new Notice.Acknowledged(record.stored, Words.of(known));
                        }))
                .orElse(Message.EMPTY);
    }
}
