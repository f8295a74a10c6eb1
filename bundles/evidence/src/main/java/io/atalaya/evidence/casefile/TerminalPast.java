package io.atalaya.evidence.casefile;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.register.RegisterChange;
import io.atalaya.api.register.RegisterHistory;
import io.atalaya.api.register.Terminal;
import io.atalaya.elb.ModelSetting;
import io.atalaya.evidence.casefile.RegisterExtract.Change;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One terminal's share of a {@link RegisterExtract}. It has nothing of the time in which the terminal was elsewhere. */
record TerminalPast(List<TerminalSpell> spells, List<Change> changes, List<RegisterChange> lateEntries) {

    /** A terminal's other columns may name another vessel. */
    static final Set<String> SETTINGS = Stream.concat(
                    Stream.of("status", "interval"),
                    Stream.of(ModelSetting.values()).map(ModelSetting::key))
            .collect(toSet());

    private static final String CFR = "cfr";

    static TerminalPast read(RegisterHistory history, Terminal today, CaseFiles.Request request) {
        String cfr = request.vessel();
        List<RegisterChange> entries = history.changes(today.serial(), null, null);
        // An installer or a certificate that was first filled in on another vessel is that vessel's.
        List<RegisterChange> filledElsewhere = entries.stream()
                .filter(entry -> entry.since() == null
                        && !SETTINGS.contains(entry.field())
                        && !cfr.equals(today.cfrAt(entry.entered())))
                .toList();
        NavigableSet<Instant> moments = RegisterExtract.moments(
                request,
                Stream.concat(
                        entries.stream().map(RegisterChange::since),
                        today.formerVessels().stream().map(Terminal.FormerVessel::until)));

        List<TerminalSpell> spells = new ArrayList<>();
        List<Change> changes = new ArrayList<>();
        TerminalSpell before = null;
        for (Instant moment : moments) {
            TerminalSpell spell = null;
            if (cfr.equals(today.cfrAt(moment))) {
                Terminal then = history.terminalAt(today.serial(), moment).orElseThrow();
                Map<String, String> equipment = new TreeMap<>(then.equipment());
                filledElsewhere.forEach(entry -> equipment.remove(entry.field(), entry.became()));
                spell = new TerminalSpell(
                        then, equipment, moment, requireNonNullElse(moments.higher(moment), request.to()));
                spells.add(spell);
            }
            if (before != null && spell != null) {
                changes.addAll(Change.between(moment, today.serial(), before.values(), spell.values()));
            } else if (moment.isAfter(request.from()) && (before != null || spell != null)) {
                changes.add(new Change(
                        moment,
                        today.serial(),
                        "aboard",
                        Boolean.toString(before != null),
                        Boolean.toString(spell != null)));
            }
            before = spell;
        }
        return new TerminalPast(
                spells,
                changes,
                entries.stream()
                        .filter(entry -> RegisterExtract.isLate(entry, request))
                        .filter(entry -> entry.field().equals(CFR)
                                || (!filledElsewhere.contains(entry) && reaches(entry, spells)))
                        .map(entry -> entry.field().equals(CFR) ? withoutOtherVessels(entry, cfr) : entry)
                        .toList());
    }

    private static boolean reaches(RegisterChange entry, List<TerminalSpell> spells) {
        return spells.stream()
                .anyMatch(spell -> spell.overlaps(requireNonNullElse(entry.since(), Instant.MIN), entry.entered()));
    }

    private static RegisterChange withoutOtherVessels(RegisterChange move, String cfr) {
        return new RegisterChange(
                move.kind(),
                move.subject(),
                move.field(),
                CaseRecords.masked(move.was(), cfr),
                CaseRecords.masked(move.became(), cfr),
                move.since(),
                move.entered(),
                move.actor());
    }
}
