package io.atalaya.evidence.casefile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.Zones;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A spell in which the vessel gave no place as it happened, for longer than two of its intervals.
 *
 * @param before its last such fix, or null at the period's start
 */
record Gap(@Nullable Position before, Instant from, Instant to) {
    private static final Duration GRACE = Duration.ofMinutes(10);
    private static final int USUAL_MINUTES = 120;

    static Duration longestSilence(CaseRecords records) {
        int minutes = records.terminals().stream()
                .mapToInt(terminal -> requireNonNullElse(terminal.interval(), USUAL_MINUTES))
                .max()
                .orElse(USUAL_MINUTES);
        return Duration.ofMinutes(2L * minutes).plus(GRACE);
    }

    /** The future is no gap. */
    static List<Gap> in(CaseRecords records, Instant now) {
        Duration longest = longestSilence(records);
        List<Gap> gaps = new ArrayList<>();
        Consumer<Gap> keepIfLong = gap -> {
            if (Duration.between(gap.from, gap.to).compareTo(longest) > 0) {
                gaps.add(gap);
            }
        };
        Position last = null;
        Instant from = records.request().from();
        for (Position position : records.positions()) {
            if (!fillsIn(position) && position.report().fix().place() != null) {
                keepIfLong.accept(new Gap(last, from, position.effectiveTime()));
                last = position;
                from = position.effectiveTime();
            }
        }
        keepIfLong.accept(new Gap(
                last, from, Collections.min(List.of(now, records.request().to()))));
        return gaps;
    }

    private static boolean fillsIn(Position position) {
        return position.report().source() != Source.LIVE && position.report().source() != Source.FOREIGN;
    }

    /** Returns what is known of it, in sentences of HTML. */
    List<String> known(CaseRecords records, FrameRecords frames, Zones zones, Wording words) {
        List<String> known = new ArrayList<>();
        if (before != null) {
            zones.labelsAt(requireNonNull(before.report().fix().place())).stream()
                    .filter(zone -> zone.kind() == Zone.Kind.PORT)
                    .limit(1)
                    .forEach(port -> known.add(words.say("gap.port", port.name())));
        }
        records.positions()
                .between(from, to)
                .collect(groupingBy(position -> position.report().source(), TreeMap::new, Collectors.counting()))
                .forEach((source, count) -> known.add(words.say("gap." + Words.of(source), count)));
        long refused = frames.refused.stream().filter(this::holds).count();
        if (refused > 0) {
            known.add(words.say("gap.refused", refused));
        }
        records.outages().stream()
                .filter(alert -> CaseRecords.overlaps(alert, from, to))
                .limit(3)
                .forEach(alert -> known.add(words.say("gap.outage", Wording.time(alert.opened()))));
        records.alerts().stream()
                .filter(alert -> !alert.withdrawn()
                        && !alert.opened().isBefore(from)
                        && alert.opened().isBefore(to))
                .forEach(alert -> known.add(words.say(
                        "gap.alert",
                        alert.id(),
                        Sentence.name(alert.type(), words.language()),
                        Wording.time(alert.opened()))));
        records.commands().stream()
                .filter(command ->
                        command.instruction() instanceof Instruction.Stop && command.state() == Command.State.DONE)
                .filter(command -> !command.changed().isBefore(from.minus(GRACE))
                        && command.changed().isBefore(to))
                .forEach(command -> known.add(words.say("gap.stopped", command.id())));
        return known.isEmpty() ? List.of(words.say("gap.nothing")) : known;
    }

    private boolean holds(Instant time) {
        return time.isAfter(from) && time.isBefore(to);
    }
}
