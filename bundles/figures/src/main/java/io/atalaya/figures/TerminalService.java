package io.atalaya.figures;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Event;
import io.atalaya.api.Place;
import io.atalaya.api.evidence.GapRule;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.figures.ServiceCounts.Count;
import io.atalaya.zones.StoredZones;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows one terminal through time, a report after another, and counts each hour and each report where it belongs. */
final class TerminalService {
    /** A fix's time is cut to the minute, so a report is surely late only once the next minute is full. The watch judges likewise. */
    private static final long LATE =
            Duration.ofMinutes(ServiceCounts.LIMIT_MINUTES + 1L).toMillis();

    /** How long a carrier is given to empty its backlog after our outage. */
    private static final long BACKLOG = Duration.ofMinutes(10).toMillis();

    /** Order 3.1.1, point 6. */
    private static final long POLL_LIMIT = Duration.ofMinutes(2).toMillis();

    private static final long LONG_SILENCE = Duration.ofHours(12).toMillis();

    private final Outages outages;
    private final StoredZones zones;
    private final Function<Duty, ServiceCounts> countsOf;
    private final Deque<Duty> duties;
    private final Deque<CommandPast.Poll> polls;
    private final List<Long> answers;
    private final ReportSchedule schedule = new ReportSchedule();

    private Duty duty;
    private ServiceCounts counts;
    private long now;
    private boolean inPort;
    private String link = "";
    private Spans outage;

    /** The due time since the last report, and the share that it is of the longest silence that is no gap. */
    private long silence;

    private double silenceShare;

    TerminalService(
            List<Duty> duties,
            Function<Duty, ServiceCounts> countsOf,
            CommandPast commands,
            Outages outages,
            StoredZones zones) {
        this.duties = new ArrayDeque<>(duties);
        this.countsOf = countsOf;
        this.outages = outages;
        this.zones = zones;
        duty = this.duties.remove();
        counts = countsOf.apply(duty);
        now = duty.start();
        outage = outages.of(duty.stint().carrier(), link);
        schedule.restart(now, duty.interval());
        String serial = requireNonNull(duty.stint().serial());
        polls = new ArrayDeque<>(commands.polls(serial));
        answers = new ArrayList<>(commands.answers(serial));
    }

    /** Takes from a report where the vessel is, and by which link it is heard. */
    void locate(LiveReport report) {
        Place place = report.place();
        if (place != null) {
            inPort = zones.asOf(Instant.ofEpochMilli(report.time()), Instant.ofEpochMilli(report.received()))
                    .portAt(place)
                    .isPresent();
        }
        if (!report.link().isEmpty() && !report.link().equals(link)) {
            link = report.link();
            outage = outages.of(duty.stint().carrier(), link);
        }
    }

    void see(LiveReport report) {
        passUntil(report.time());
        endSilence();
        locate(report);
        countKind(report);
        counts.count(Count.NO_FIX, report.place() == null ? 1 : 0);
        counts.count(Count.TAMPERING, report.event().isTampering() ? 1 : 0);
        counts.count(Count.SWITCHED_OFF_AT_SEA, report.event() == Event.POWER_OFF && !inPort ? 1 : 0);
        if (report.wrongClock()) {
            counts.count(Count.WRONG_CLOCK);
        } else if (report.event().isSentAtOnce()) {
            countDelay(report);
        }
    }

    void finish(long end) {
        passUntil(end);
        endSilence();
        schedule.settle(end);
    }

    /** A periodic report may answer a poll too, so an answer that comes just when one is due counts as that. */
    private void countKind(LiveReport report) {
        if (report.event() != Event.ROUTINE && report.event() != Event.STORED) {
            counts.count(Count.EVENTS);
        } else if (!schedule.isDueAt(now) && answers.remove(Long.valueOf(now))) {
            counts.count(Count.ANSWERS);
        } else {
            schedule.reported(now);
            boolean due = kindOfTime() == Count.DUE_TIME;
            counts.count(due ? Count.REPORTS : Count.REPORTS_APART);
            counts.count(Count.REPORTS_WITH_NO_INTERVAL, due && duty.interval() == null ? 1 : 0);
        }
    }

    private void countDelay(LiveReport report) {
        long delay = report.received() - now;
        boolean ourClockIsWrong = -delay > GatewayClock.TOLERANCE.toMillis()
                || outages.clockInDoubt().touches(now, now + LATE);
        if (ourClockIsWrong) {
            return;
        }
        if (delay >= LATE && outage.touches(now - BACKLOG, now + LATE)) {
            counts.count(Count.LATE_IN_OUTAGE);
        } else {
            counts.delays.add(delay / 1000);
            counts.count(Count.LATE, delay >= LATE ? 1 : 0);
        }
    }

    /** Goes in steps within which nothing changes. */
    private void passUntil(long time) {
        while (now < time) {
            long nextDuty = duties.isEmpty() ? Long.MAX_VALUE : duties.element().start();
            long until = Math.min(
                    Math.min(time, nextDuty),
                    Math.min(outage.nextEdge(now), outages.unrecorded().nextEdge(now)));
            Count kind = kindOfTime();
            if (kind != null) {
                countTime(kind, until - now);
            }
            schedule.passUntil(until, kind == Count.DUE_TIME ? counts : null);
            while (!polls.isEmpty() && polls.element().sent() < until) {
                countPoll(polls.remove());
            }
            now = until;
            if (now == nextDuty) {
                begin(duties.remove());
            }
        }
    }

    /** Returns null for a terminal that is out of service. */
    private @Nullable Count kindOfTime() {
        return switch (duty.state()) {
            case OUT_OF_SERVICE -> null;
            case STOPPED -> Count.STOPPED_TIME;
            case REPORTING -> outage.contains(now) ? Count.OUTAGE_TIME : inPort ? Count.PORT_TIME : Count.DUE_TIME;
        };
    }

    private void countTime(Count kind, long millis) {
        counts.count(kind, millis);
        counts.count(outages.unrecorded().contains(now) ? Count.UNRECORDED_TIME : Count.RECORDED_TIME, millis);
        if (kind == Count.DUE_TIME) {
            Integer interval = duty.interval();
            if (interval == null) {
                counts.count(Count.NO_INTERVAL_TIME, millis);
            } else {
                counts.expect(millis / (interval * 60_000.0));
            }
            silence += millis;
            silenceShare += (double) millis / GapRule.allowance(interval).toMillis();
        }
    }

    private void countPoll(CommandPast.Poll poll) {
        if (inPort || outage.touches(poll.sent(), poll.ended())) {
            counts.count(Count.POLLS_APART);
            return;
        }
        counts.count(Count.POLLS);
        if (poll.fixed() != null) {
            counts.pollWaits.add((poll.ended() - poll.sent()) / 1000);
            if (poll.delivered() != null) {
                counts.count(Count.POLLS_TIMED);
                counts.count(Count.POLLS_LATE, poll.fixed() - poll.delivered() > POLL_LIMIT ? 1 : 0);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each vessel, and the time outside the period, has counts of its own.
    private void begin(Duty next) {
        if (next.state() != duty.state() || !Objects.equals(next.interval(), duty.interval())) {
            schedule.restart(now, next.interval());
        }
        if (!next.stint().equals(duty.stint())) {
            inPort = false;
        }
        ServiceCounts following = countsOf.apply(next);
        if (following != counts) {
            endSilence();
        }
        duty = next;
        counts = following;
    }

    private void endSilence() {
        // The margin is for the rounding of a sum, and is far less than a second.
        if (silenceShare > 1 + 1e-9) {
            counts.silence(silence);
            counts.count(Count.LONG_SILENCES, silence >= LONG_SILENCE ? 1 : 0);
        }
        silence = 0;
        silenceShare = 0;
    }
}
