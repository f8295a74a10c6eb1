package io.atalaya.watch.rules;

import io.atalaya.api.Event;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.store.LastHeard;
import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The circumstances of a terminal's silence: where it fell quiet, and whether the centre told it to. */
final class Silence {
    /** A course this close to the port's bearing is heading in. */
    private static final double HEADING_IN_DEGREES = 45;

    private final TerminalState terminal;
    private final Optional<LastHeard.Placed> place;
    private final Optional<ZoneLabel> port;
    private final Optional<Command> order;

    Silence(TerminalState terminal) {
        this.terminal = terminal;
        // A place from long before the last report says nothing of where the terminal fell quiet.
        place = terminal.place()
                .filter(last -> !last.time().plus(terminal.untilOverdue()).isBefore(terminal.heard()));
        port = place.flatMap(last -> terminal.zones().portAt(last.place()));
        order = Optional.ofNullable(
                        terminal.facts().stopped().get(terminal.last().serial()))
                .filter(this::explains);
    }

    boolean isInPort() {
        return port.isPresent();
    }

    /** True while the centre has it stopped, and after a start until it has had time to report. */
    boolean isOrdered() {
        return order.filter(command -> isStop(command) || !terminal.isPast(command.changed(), terminal.untilOverdue()))
                .isPresent();
    }

    /** Returns from when the silence is the terminal's own, and not the centre's stop or its refusal of frames. */
    Instant ownSince() {
        Optional<Instant> suspended = terminal.tables()
                .frames()
                .lastQuarantined(terminal.last().serial(), terminal.last().newestFrame(), Reason.TERMINAL_SUSPENDED);
        return Stream.of(Optional.of(terminal.heard()), order.map(Command::changed), suspended)
                .flatMap(Optional::stream)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** A terminal that goes on reporting by itself after a stop has not obeyed, and the stop explains nothing. */
    private boolean explains(Command command) {
        Instant answeredBy = command.changed().plus(terminal.settings().poll());
        if (!terminal.reported().isAfter(answeredBy)) {
            return true;
        }
        return isStop(command)
                && (terminal.last()
                                .newest()
                                .filter(report -> report.event() != Event.ROUTINE)
                                .isPresent()
                        || terminal
                                .tables()
                                .commands()
                                .sentSince(
                                        command.terminal(),
                                        terminal.reported()
                                                .minus(terminal.settings().poll()))
                                .stream()
                                .anyMatch(later -> later.command()
                                        .requested()
                                        .isBefore(terminal.reported().plusSeconds(120))));
    }

    String describe() {
        return since() + where() + "." + order.map(Silence::describe).orElse("") + quarantined();
    }

    private String since() {
        Instant heard = Fixes.seconds(terminal.heard());
        if (terminal.heard().isAfter(terminal.reported())
                && terminal.last()
                        .newest()
                        .filter(report -> report.carried().isAfter(terminal.heard()))
                        .isEmpty()) {
            return "Nothing since it was fitted to this vessel at " + heard;
        }
        return terminal.last()
                .newest()
                .map(report -> report.carried()
                                .isAfter(terminal.heard()
                                        .plus(terminal.settings().late()))
                        ? "Its last report, sent at %s, has a fix of %s"
                                .formatted(Fixes.seconds(report.carried()), heard)
                        : "Nothing since " + heard)
                .orElse("Never heard since it was registered at " + heard);
    }

    private String where() {
        String was = terminal.isSwitchedOff() ? ", when it was switched off " : ", when it was ";
        return port.map(zone -> was + "in " + zone.name())
                .or(() -> place.flatMap(this::offAPort).map(was::concat))
                .orElse(
                        terminal.isSwitchedOff()
                                ? was + (place.isPresent() ? "outside any known port" : "at an unknown place")
                                : "");
    }

    private Optional<String> offAPort(LastHeard.Placed last) {
        return terminal.zones()
                .nearestPort(last.place(), terminal.settings().nearPortMiles() * WatchSettings.METRES_PER_MILE)
                .map(near -> {
                    boolean headingIn = last.course() != null
                            && !Fixes.isStopped(last.speed())
                            && Math.abs(Math.IEEEremainder(last.course() - near.bearing(), 360)) <= HEADING_IN_DEGREES;
                    return String.format(
                            Locale.ROOT,
                            "%.1f nautical miles off %s%s",
                            near.metres() / WatchSettings.METRES_PER_MILE,
                            near.name(),
                            headingIn ? " and heading in" : "");
                });
    }

    private static String describe(Command order) {
        return " The centre %s its reports at %s, by command %d."
                .formatted(isStop(order) ? "stopped" : "restarted", Fixes.seconds(order.changed()), order.id());
    }

    private String quarantined() {
        long held = terminal.tables()
                .frames()
                .countQuarantined(terminal.last().serial(), terminal.last().newestFrame());
        return held == 0
                ? ""
                : " Of its frames since then, %d %s in quarantine.".formatted(held, held == 1 ? "is" : "are");
    }

    private static boolean isStop(Command command) {
        return command.instruction() instanceof Instruction.Stop;
    }
}
