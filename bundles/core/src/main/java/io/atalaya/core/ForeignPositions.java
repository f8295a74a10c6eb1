package io.atalaya.core;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Vessel;
import io.atalaya.core.spi.SenderNames;
import io.atalaya.store.CorrectionTable;
import io.atalaya.store.PositionTable;
import io.atalaya.store.Tables;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes positions of one frame's reports of a foreign vessel. Centres name a vessel now with its CFR and now without, and may
 * send one fix in two formats, so equal ids are not enough to tell a repeat.
 */
final class ForeignPositions {
    /** Call signs are given out again, but not this soon. */
    private static final Duration SAME_VESSEL_WITHIN = Duration.ofDays(90);

    /** What a format loses by rounding to thousandths of a degree or, in a manual report, to minutes. */
    private static final int ROUNDING_METRES = 100;

    private static final int MANUAL_ROUNDING_METRES = 1400;
    private static final Place NO_FIX = new Place(0, 0);

    private final PositionTable positions;
    private final CorrectionTable corrections;
    private final Instant now;
    private final Sender.Foreign sender;
    private final ForeignVessel vessel;

    ForeignPositions(Tables tables, Sender.Foreign sender, Map<String, Object> header, Instant now) {
        positions = tables.positions();
        corrections = tables.corrections();
        this.now = now;
        this.sender = sender;
        String callSign = Objects.toString(header.get("ircs"), null);
        vessel = new ForeignVessel(
                Objects.toString(header.get("flag"), null),
                callSign == null ? null : Vessel.plainCode(callSign),
                Objects.toString(header.get("vessel"), null));
    }

    /** Stores a report and returns its position, unless it is there already. */
    Optional<Position> add(Report sent, Frame frame, long frameId, Instant carried, ClockVerdict clock) {
        Report report = withoutFalsePlace(sent);
        if (sender.cfr() != null && vessel.callSign() != null) {
            Instant time = report.fix().time();
            corrections.learnCfr(
                    vessel.callSign(),
                    sender.flag(),
                    sender.cfr(),
                    time.minus(SAME_VESSEL_WITHIN),
                    time.plus(SAME_VESSEL_WITHIN),
                    now);
        }
        String cfr = Optional.ofNullable(sender.cfr())
                .or(() -> cfrGivenElsewhere(report.fix().time()))
                .orElse(null);
        String reporter = SenderNames.of(
                cfr == null || sender.cfr() != null ? sender : new Sender.Foreign(cfr, sender.flag(), cfr));
        Position position = new Position(
                PositionIds.of(reporter, report),
                null,
                frame.carrier(),
                cfr,
                report,
                frame.received().truncatedTo(ChronoUnit.MILLIS),
                frameId,
                carried,
                clock,
                vessel);
        boolean repeat = positions
                .foreignInMinute(reporter, vessel.callSign(), report.fix().time())
                .stream()
                .anyMatch(stored -> isSameFix(stored, position));
        return !repeat && positions.add(reporter, position) ? Optional.of(position) : Optional.empty();
    }

    /** As with our own terminals, 0° 0° is a receiver's way of saying that it has no fix. */
    private static Report withoutFalsePlace(Report report) {
        Fix fix = report.fix();
        return NO_FIX.equals(fix.place())
                ? new Report(
                        new Fix(fix.time(), null, fix.speed(), fix.course(), fix.fishing()),
                        report.source(),
                        report.event(),
                        report.code(),
                        report.detail())
                : report;
    }

    private Optional<String> cfrGivenElsewhere(Instant time) {
        String callSign = vessel.callSign();
        return callSign == null
                ? Optional.empty()
                : positions
                        .lastWithCfr(callSign, time.minus(SAME_VESSEL_WITHIN), time.plus(SAME_VESSEL_WITHIN))
                        .filter(other -> sender.flag()
                                .equals(requireNonNullElse(other.foreign().flag(), sender.flag())))
                        .map(Position::cfr);
    }

    private static boolean isSameFix(Position stored, Position fresh) {
        if (stored.cfr() != null
                && fresh.cfr() != null
                && !Vessel.plainCode(stored.cfr()).equals(Vessel.plainCode(fresh.cfr()))) {
            return false;
        }
        if (stored.carrier().equals(fresh.carrier())) {
            return isSameReport(stored.report(), fresh.report());
        }
        Event event = fresh.report().event();
        Place one = stored.report().fix().place();
        Place other = fresh.report().fix().place();
        return stored.report().event() == event
                && (other == null
                        || (one != null
                                && one.metresTo(other)
                                        <= (event == Event.MANUAL ? MANUAL_ROUNDING_METRES : ROUNDING_METRES)));
    }

    /** What only one of the two gives is no difference. */
    private static boolean isSameReport(Report stored, Report fresh) {
        Fix one = stored.fix();
        Fix other = fresh.fix();
        return stored.event() == fresh.event()
                && Objects.equals(stored.code(), fresh.code())
                && Objects.equals(stored.detail(), fresh.detail())
                && one.time().getEpochSecond() == other.time().getEpochSecond()
                && Objects.equals(one.place(), other.place())
                && agree(one.speed(), other.speed())
                && agree(one.course(), other.course())
                && agree(one.fishing(), other.fishing());
    }

    private static boolean agree(@Nullable Object one, @Nullable Object other) {
        return one == null || other == null || one.equals(other);
    }
}
