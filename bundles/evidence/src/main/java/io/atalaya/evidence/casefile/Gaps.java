package io.atalaya.evidence.casefile;

import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.evidence.GapRule;
import io.atalaya.api.evidence.Position;
import io.atalaya.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a case's gaps, by the {@link GapRule} of the terminals that were aboard. */
final class Gaps {
    private final CaseRecords records;
    private final Map<Optional<Serial>, GapRule> rules = new HashMap<>();
    private final Store store;

    Gaps(Store store, CaseRecords records) {
        this.store = store;
        this.records = records;
    }

    /** The future is no gap, and neither is what retention removed. */
    List<Gap> upTo(Instant now) {
        List<Gap> gaps = new ArrayList<>();
        Position last = null;
        Instant from = records.request().from();
        for (Position position : records.positions()) {
            if (!fillsIn(position) && position.report().fix().place() != null) {
                addIfLong(new Gap(last, from, position.effectiveTime()), gaps);
                last = position;
                from = position.effectiveTime();
            }
        }
        addIfLong(
                new Gap(
                        last,
                        from,
                        Collections.min(List.of(now, records.request().to()))),
                gaps);
        return gaps;
    }

    private static boolean fillsIn(Position position) {
        return position.report().source() != Source.LIVE && position.report().source() != Source.FOREIGN;
    }

    private void addIfLong(Gap silence, List<Gap> gaps) {
        records
                .removed()
                .filter(removed -> removed.touches(silence.from(), silence.to()))
                .map(removed -> List.of(
                        new Gap(silence.before(), silence.from(), removed.from()),
                        new Gap(null, removed.to(), silence.to())))
                .orElse(List.of(silence))
                .stream()
                .filter(part -> isGap(part.from(), part.to()))
                .forEach(gaps::add);
    }

    /** With two terminals aboard, a silence is a gap once it is too long for both. */
    boolean isGap(Instant from, Instant to) {
        Map<Serial, List<TerminalSpell>> aboard = records.dueToReport(from, to)
                .collect(Collectors.groupingBy(spell -> spell.terminal().serial()));
        return aboard.isEmpty()
                ? rule(null).isGap(from, to)
                : aboard.entrySet().stream()
                        .allMatch(spells -> isTooLong(rule(spells.getKey()), spells.getValue(), from, to));
    }

    /** A terminal that was elsewhere for some of a silence is held to its intervals aboard, whatever it was set to there. */
    private static boolean isTooLong(GapRule rule, List<TerminalSpell> spells, Instant from, Instant to) {
        Duration silence = Duration.between(from, to);
        Duration aboard = spells.stream().map(spell -> spell.overlap(from, to)).reduce(Duration.ZERO, Duration::plus);
        return aboard.equals(silence)
                ? rule.isGap(from, to)
                : spells.stream().allMatch(spell -> silence.compareTo(rule.longestSilence(spell.from())) > 0);
    }

    private GapRule rule(@Nullable Serial terminal) {
        return rules.computeIfAbsent(
                Optional.ofNullable(terminal), none -> store.read(tables -> GapRule.of(tables.history(), terminal)));
    }
}
