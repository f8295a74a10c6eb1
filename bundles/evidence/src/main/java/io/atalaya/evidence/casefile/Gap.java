package io.atalaya.evidence.casefile;

import static java.util.stream.Collectors.groupingBy;

import io.atalaya.api.Words;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zones;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A spell in which the vessel gave no place as it happened, for longer than its intervals of that time allow.
 *
 * @param before its last such fix, or null if the case file does not have it
 */
record Gap(@Nullable Position before, Instant from, Instant to) {
    private static final Duration GRACE = Duration.ofMinutes(10);

    /** The alerts that can account for a silence. Others, such as {@code overdue}, only note it. */
    private static final Set<String> CAUSES =
            Set.of("switched-off", "tamper", "left-stopped", "unrequested", "no-main-dnid");

    /** Returns what is known of it, in sentences. */
    List<String> known(CaseRecords records, FrameRecords frames, Zones zones, Wording words) {
        List<String> known = new ArrayList<>();
        if (before != null) {
            zones.portAt(before).ifPresent(port -> known.add(words.say("gap.port", port.name())));
        }
        records.positions()
                .between(from, to)
                .collect(groupingBy(position -> position.report().source(), TreeMap::new, Collectors.counting()))
                .forEach((source, count) -> known.add(words.say("gap." + Words.of(source), count)));
        records.removed()
                .filter(removed -> removed.touches(from, to))
                .ifPresent(removed -> known.add(words.say("gap.removed")));
        if (records.corrections().stream()
                .anyMatch(correction -> !correction.from().isAfter(to)
                        && !correction.to().isBefore(from)
                        && correction.kind() == Correction.Kind.MOVE
                        && !records.gained(correction))) {
            known.add(words.say("gap.moved"));
        }
        if (!records.terminals().isEmpty()
                && records.dueToReport(from, to).findAny().isEmpty()) {
            known.add(words.say("gap.ashore"));
        }
        records.register().changes().stream()
                .filter(change -> change.terminal() != null
                        && change.field().matches("aboard|status")
                        && !change.since().isBefore(from)
                        && change.since().isBefore(to))
                .forEach(change -> known.add(words.say(
                        "gap.terminal",
                        words.field(change.terminal(), change.field()),
                        words.value(change.field(), change.became()),
                        Wording.time(change.since()))));
        long refused = frames.refused.stream().filter(this::holds).count();
        if (refused > 0) {
            known.add(words.say("gap.refused", refused));
        }
        records.outages().stream()
                .filter(alert -> CaseRecords.overlaps(alert, from, to))
                .limit(3)
                .forEach(alert -> known.add(words.say("gap.outage", Wording.time(alert.opened()))));

        records.commands().stream()
                .filter(command ->
                        command.instruction() instanceof Instruction.Stop && command.state() == Command.State.DONE)
                .filter(command -> !command.changed().isBefore(from.minus(GRACE))
                        && command.changed().isBefore(to))
                .forEach(command -> known.add(words.say("gap.stopped", command.id())));
        List<Alert> alerts = records.alerts().stream()
                .filter(alert -> !alert.withdrawn()
                        && !alert.opened().isBefore(from)
                        && alert.opened().isBefore(to))
                .toList();
        if (known.isEmpty() && alerts.stream().map(Alert::type).noneMatch(CAUSES::contains)) {
            known.add(words.say("gap.nothing"));
        }
        alerts.forEach(alert -> known.add(words.say(
                "gap.alert", alert.id(), Sentence.name(alert.type(), words.language()), Wording.time(alert.opened()))));
        return known;
    }

    private boolean holds(Instant time) {
        return time.isAfter(from) && time.isBefore(to);
    }
}
