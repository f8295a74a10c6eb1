package io.atalaya.watch;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.api.watch.Zones;
import io.atalaya.watch.table.CheckedPeriod;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which of a closure's rules a check goes by in each part of its period, and where today's would say otherwise. */
public record RulesUsed(Zones zones, CheckedPeriod period) {
    private static final String DIFFER = " Today's rules differ.";
    private static final String STAND = " Today's rules differ, but these stand: the gateway had them at the time.";

    public List<String> lines() {
        List<ZoneVersion> versions = zones.versions(Set.of(period.zone()), null, null);
        Optional<ZoneVersion> today =
                versions.stream().filter(version -> version.until() == null).findFirst();
        List<String> lines = new ArrayList<>();
        String last = "";
        for (Instant time : turns(versions)) {
            Optional<ZoneVersion> used = zones.closureToCheck(period.zone(), time);
            String part = used.map(RulesUsed::describe).orElse("not closed.") + remark(used, today, time);
            if (!part.equals(last)) {
                lines.add("From " + time + ": " + part);
            }
            last = part;
        }
        if (lines.stream().anyMatch(line -> line.endsWith(DIFFER))) {
            lines.add(
                    "So the list may be incomplete, or too long: an edit does not reach back. To check by today's rules,"
                            + " remove the zone with vms:zone-remove, import it again with them and its --from, and repeat the check.");
        }
        return lines;
    }

    /** Returns each moment of the period at which other rules may take over. */
    private List<Instant> turns(List<ZoneVersion> versions) {
        Stream<Instant> turns = versions.stream()
                .flatMap(version -> Stream.concat(
                        Stream.of(version.from(), requireNonNullElse(version.until(), version.from())),
                        Stream.iterate(
                                period.from(),
                                period.to()::isAfter,
                                time -> version.rules().nextChange(time).orElse(period.to()))));
        return Stream.concat(Stream.of(period.from()), turns)
                .filter(time -> !time.isBefore(period.from()) && !time.isAfter(period.to()))
                .distinct()
                .sorted()
                .toList();
    }

    private static String describe(ZoneVersion version) {
        String rules = version.rules().texts().entrySet().stream()
                .map(rule -> rule.getKey() + " " + rule.getValue())
                .collect(Collectors.joining("; "));
        return "%s (entered %s).".formatted(rules.isEmpty() ? "closed to every vessel" : rules, version.entered());
    }

    private static String remark(Optional<ZoneVersion> used, Optional<ZoneVersion> today, Instant time) {
        if (today.filter(version -> version.isClosedAt(time)).isEmpty()
                || used.map(RulesUsed::vessels).equals(today.map(RulesUsed::vessels))) {
            return "";
        }
        return used.filter(version -> !version.from().isAfter(time)).isPresent() ? STAND : DIFFER;
    }

    private static List<Set<String>> vessels(ZoneVersion version) {
        ClosureRules rules = version.rules();
        return List.of(rules.gearCodes(), Set.copyOf(rules.flags()), Set.copyOf(rules.exempt()));
    }
}
