package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.health.Health;
import io.atalaya.api.register.Terminal;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever happens, an active vessel with no believable place for longer than its threshold has an open alert, or a reason in
 * the status. {@code -Dseeds=N} tries more histories.
 */
class NeverBlindTest extends WiredWatch {
    private static final Set<String> SAY_IT_CANNOT_BE_PLACED =
            Set.of("overdue", "silent", "no-fix", "switched-off", "clock-ahead", "clock-behind");

    /** The longest hold, with the default settings and a check to spare. */
    private static final Duration LONGEST_HOLD = Duration.ofMinutes(31);

    private final List<String> history = new ArrayList<>();
    private Instant placed;
    private Instant lastOutage;
    private int interval = 60;
    private boolean active = true;
    private boolean linkUp = true;
    private int timesUnplaced;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 12) / 4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void underRandomReportsEditsOutagesAndCommands(int seed) {
        Random random = new Random(seed);
        port(OUTSIDE);
        placed = clock.instant();
        lastOutage = placed;
        for (int step = 0; step < 250; step++) {
            act(random);
            pass(Duration.ofMinutes(random.nextInt(1, 50)));
            lastOutage = linkUp ? lastOutage : clock.instant();
            assertItIsPlacedOrExplained();
            database.relay("vms.alerts");
        }
        assertThat(timesUnplaced).isGreaterThan(20);
    }

    private void act(Random random) {
        int action = random.nextInt(20);
        history.add(clock.instant() + " " + action);
        Place place = random.nextBoolean() ? OUTSIDE : INSIDE;
        int code = random.nextInt(4) == 0 ? POWER_OFF : ROUTINE;
        switch (action) {
            case 0, 1 -> report(code, fix(place), true);
            case 2 -> report(code, aged(random.nextInt(300), place), true);
            case 3, 4, 5 -> report(code, fix(null), false);
            case 6, 7 -> report(code, aged(-random.nextInt(6, 10_000), place), false);
            case 8 -> report(code, aged(100 * 1440, random.nextBoolean() ? place : null), false);
            case 9 -> receive(Samples.report(Samples.IMEI, 99, clock.instant()));
            case 10 -> {
                interval = List.of(15, 15, 60, 1440).get(random.nextInt(4));
                edit("interval", "" + interval);
            }
            case 11 -> {
                // A vessel answers for its terminal from when it is fitted.
                edit("cfr", "ESP1%08d".formatted(history.size()));
                placed = clock.instant();
            }
            case 12 -> {
                active = !active || random.nextInt(3) > 0;
                register.setStatus(Samples.SERIAL, active ? Terminal.Status.ACTIVE : Terminal.Status.SUSPENDED);
            }
            case 13, 14 -> {
                linkUp = !linkUp || random.nextInt(3) > 0;
                parts = List.of(link("main", linkUp ? Health.State.UP : Health.State.DOWN));
            }
            case 15 -> lastOutage = clock.pass(Duration.ofMinutes(random.nextInt(600)));
            case 16 -> command(random.nextBoolean() ? new Instruction.Stop() : new Instruction.Start());
            case 17 ->
                alerts().stream()
                        .filter(alert -> alert.closed() == null && alert.acknowledged() == null)
                        .forEach(alert -> storedAlerts().acknowledge(alert.id(), "officer", "Seen"));
            case 18 -> report(ROUTINE, new Fix(Instant.parse("2026-03-15T12:00:00Z"), place, 9.0, 0, false), false);
            default -> {}
        }
    }

    private void report(int code, Fix fix, boolean believable) {
        if (active && linkUp) {
            hear(code, fix);
            placed = believable
                            && relayed.get(relayed.size() - 1).hasBelievableTime()
                            && fix.time().isAfter(placed)
                    ? fix.time()
                    : placed;
        }
    }

    /** The acknowledgement has a place. */
    private void command(Instruction instruction) {
        if (active && linkUp) {
            order(instruction);
            placed = clock.instant();
        }
    }

    private void assertItIsPlacedOrExplained() {
        if (!active || !clock.instant().isAfter(placed.plus(Duration.ofMinutes(2L * interval + 10)))) {
            return;
        }
        timesUnplaced++;
        String cfr = register.find(Samples.SERIAL.digits()).cfr();
        boolean alerted = alerts().stream()
                .anyMatch(alert -> alert.closed() == null
                        && cfr.equals(alert.cfr())
                        && SAY_IT_CANNOT_BE_PLACED.contains(alert.type()));
        boolean held = health().counts().get("on-hold") > 0
                && health().reason().contains("on hold")
                && clock.instant().isBefore(lastOutage.plus(LONGEST_HOLD));
        assertThat(alerted || held)
                .as(
                        "last placed at %s, interval %d, with %s after %s",
                        placed, interval, open(), history.subList(Math.max(history.size() - 12, 0), history.size()))
                .isTrue();
    }
}
