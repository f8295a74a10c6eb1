package io.atalaya.simulator;

import io.atalaya.api.Fix;
import io.atalaya.elb.Model;
import io.atalaya.simulator.sea.Voyage;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The sealed box, less its radio: it reports on a schedule, on the skipper's buttons, and after a fault. */
public final class Elb {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Voyage voyage;
    private final List<Outage> outages = new CopyOnWriteArrayList<>();
    private Instant reached;
    private int intervalMinutes;
    private boolean reporting;
    private long anchorMinute;
    private volatile Duration answerDelay = Duration.ZERO;
    private volatile boolean deaf;
    private volatile boolean noFix;
    private volatile UnaryOperator<Fix> falsify = UnaryOperator.identity();
    private volatile Predicate<Instant> isLost = minute -> false;
    private volatile Model model = Model.USUAL;

    /** Makes a box that reports every so many minutes from {@code start} on or, given 0, waits to be told. */
    public Elb(Voyage voyage, Instant start, int intervalMinutes) {
        this.voyage = voyage;
        this.reached = start.truncatedTo(ChronoUnit.MINUTES);
        this.intervalMinutes = intervalMinutes == 0 ? 120 : intervalMinutes;
        this.reporting = intervalMinutes > 0;
        this.anchorMinute = minuteOf(start) + 1;
    }

    /** Makes it read the order as these settings of a model say. A cipher also needs its terminal to be given a key. */
    public void setModel(Map<String, String> settings) {
        model = Model.of(settings);
    }

    public Model model() {
        return model;
    }

    public void suffer(Outage outage) {
        outages.add(outage);
    }

    /** Ignores one that is no multiple of its model's step. */
    public synchronized void setInterval(int minutes) {
        intervalMinutes = minutes % model.intervalStep() == 0 ? minutes : intervalMinutes;
    }

    /** Starts or stops periodic reports. The first comes an interval from now. */
    public synchronized void setReporting(boolean on) {
        reporting = on;
        anchorMinute = minuteOf(reached);
    }

    /** Makes the box wait this long before it takes a command from its carrier. */
    public void answerAfter(Duration delay) {
        answerDelay = delay;
    }

    /** Makes the box take commands from its carrier and ignore them, or obey again. */
    public void ignoreCommands(boolean ignore) {
        deaf = ignore;
    }

    public boolean takesMail(Instant queued, Instant now) {
        return canTransmitAt(now) && !now.isBefore(queued.plus(answerDelay));
    }

    public boolean obeys() {
        return !deaf;
    }

    public Fix fixAt(Instant time) {
        return voyage.at(time.truncatedTo(ChronoUnit.MINUTES));
    }

    /** Makes it report with no place, as under a roof, or with one again. */
    public void loseFix(boolean lost) {
        noFix = lost;
    }

    /** Makes it report other fixes than the true ones, by which its carrier still locates it. */
    public void falsify(UnaryOperator<Fix> lie) {
        falsify = lie;
    }

    /** Makes its reports between two moments go astray, with no fault of its own. Its memory stays whole. */
    public void loseReports(Instant from, Instant to) {
        isLost = minute -> minute.isAfter(from) && minute.isBefore(to);
    }

    /** Returns what it would report of a fix. */
    public Fix asReported(Fix fix) {
        return noFix ? new Fix(fix.time(), null, fix.speed(), fix.course(), fix.fishing()) : falsify.apply(fix);
    }

    public boolean canTransmitAt(Instant time) {
        return outageAt(time).isEmpty();
    }

    /** Advances the simulation to a moment, and returns what it sends on the way, by the minute in which it sends it. */
    public synchronized SortedMap<Instant, List<Transmission>> advanceTo(Instant now) {
        SortedMap<Instant, List<Transmission>> sent = new TreeMap<>();
        while (!reached.plus(MINUTE).isAfter(now)) {
            reached = reached.plus(MINUTE);
            List<Transmission> due = dueAt(reached);
            if (!due.isEmpty() && !isLost.test(reached)) {
                sent.put(reached, due);
            }
        }
        return sent;
    }

    private List<Transmission> dueAt(Instant minute) {
        Fix fix = fixAt(minute);
        Optional<Outage> current = outageAt(minute);
        if (current.isPresent()) {
            boolean switchingOff = current.get().cause() == Outage.Cause.SWITCHED_OFF
                    && current.get().from().equals(minute);
            return switchingOff ? List.of(new Transmission(Outage.Cause.SWITCHED_OFF.code, fix)) : List.of();
        }
        Optional<Outage> ended = outageAt(minute.minus(MINUTE));
        if (ended.isPresent()) {
            return recovery(ended.get(), fix);
        }
        List<Transmission> due = new ArrayList<>();
        if (!Objects.equals(fix.fishing(), fixAt(minute.minus(MINUTE)).fishing())) {
            due.add(new Transmission(
                    Objects.equals(fix.fishing(), true) ? Transmission.FISHING_START : Transmission.FISHING_END, fix));
        }
        if (reporting && (minuteOf(minute) - anchorMinute) % intervalMinutes == 0) {
            due.add(new Transmission(Transmission.ROUTINE, fix));
        }
        return due;
    }

    /** First the fault, with its own time and place, then the present. */
    private List<Transmission> recovery(Outage outage, Fix now) {
        Transmission present =
                new Transmission(outage.isUnpowered() ? Transmission.POWER_ON : Transmission.ROUTINE, now);
        return outage.cause() == Outage.Cause.SWITCHED_OFF
                ? List.of(present)
                : List.of(new Transmission(outage.cause().code, fixAt(outage.from())), present);
    }

    Optional<Outage> outageAt(Instant time) {
        return outages.stream().filter(outage -> outage.covers(time)).findFirst();
    }

    private static long minuteOf(Instant time) {
        return time.getEpochSecond() / 60;
    }
}
