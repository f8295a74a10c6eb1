package io.atalaya.evidence.casefile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Ownership;
import io.atalaya.api.register.RegisterChange;
import io.atalaya.api.register.RegisterHistory;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.Vessel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the register says of a vessel and its terminals over a period.
 *
 * @param particulars the vessel's, from the period's start and from each change on
 * @param changes those that took effect inside the period, in order
 * @param lateEntries what was entered after the time for which it holds, and so changed what is said of the period
 * @param begins when the register's history starts, if that is after the period's start
 * @param ownerUnknownBefore set if the owner at the period's start was not kept
 */
record RegisterExtract(
        NavigableMap<Instant, Map<String, String>> particulars,
        List<TerminalSpell> spells,
        List<Change> changes,
        List<RegisterChange> lateEntries,
        @Nullable Instant begins,
        @Nullable Instant ownerUnknownBefore) {

    private static final String OWNER = "owner";

    /** {@code terminal} is null for a change of the vessel or its owner. */
    record Change(
            Instant since,
            @Nullable Serial terminal,
            String field,
            @Nullable String was,
            @Nullable String became) {
        static List<Change> between(
                Instant since, @Nullable Serial terminal, Map<String, String> was, Map<String, String> became) {
            return Stream.concat(became.keySet().stream(), was.keySet().stream())
                    .distinct()
                    .filter(field -> !Objects.equals(was.get(field), became.get(field)))
                    .map(field -> new Change(since, terminal, field, was.get(field), became.get(field)))
                    .toList();
        }

        Map<String, @Nullable Object> fields() {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("since", since.toString());
            fields.put("terminal", Objects.toString(terminal, null));
            fields.put("field", field);
            fields.put("was", was);
            fields.put("became", became);
            return fields;
        }
    }

    /** {@code terminals} are all that the vessel has ever been said to carry. */
    static RegisterExtract read(
            RegisterHistory history, CaseFiles.Request request, List<Terminal> terminals, List<Position> positions) {
        String cfr = request.vessel();
        List<RegisterChange> entries = history.changes(cfr, request.from(), request.to());
        NavigableMap<Instant, Map<String, String>> reported = reported(request, positions);
        NavigableSet<Instant> moments = moments(request, entries.stream().map(RegisterChange::since));
        moments.addAll(reported.keySet());

        NavigableMap<Instant, Map<String, String>> particulars = new TreeMap<>();
        List<Change> changes = new ArrayList<>();
        Ownership firstOwner = history.ownerAt(cfr, request.from());
        Ownership formerOwner = firstOwner;
        for (Instant moment : moments) {
            Map<String, String> then = new LinkedHashMap<>(cfr.contains(":") ? Map.of() : Map.of("cfr", cfr));
            then.putAll(requireNonNull(reported.floorEntry(moment)).getValue());
            history.vesselAt(cfr, moment).map(Vessel::particulars).ifPresent(then::putAll);
            Ownership owner = history.ownerAt(cfr, moment);
            then.putAll(request.withOwner() ? owner.details() : Map.of());
            if (!particulars.isEmpty()) {
                changes.addAll(
                        Change.between(moment, null, particulars.lastEntry().getValue(), then));
            }
            if (!request.withOwner() && !owner.equals(formerOwner)) {
                changes.add(new Change(moment, null, OWNER, null, "(changed)"));
            }
            particulars.put(moment, then);
            formerOwner = owner;
        }

        List<TerminalSpell> spells = new ArrayList<>();
        List<RegisterChange> late = new ArrayList<>(
                entries.stream().filter(entry -> isLate(entry, request)).toList());
        for (Terminal terminal : terminals) {
            TerminalPast past = TerminalPast.read(history, terminal, request);
            spells.addAll(past.spells());
            changes.addAll(past.changes());
            late.addAll(past.lateEntries());
        }
        changes.sort(Comparator.comparing(Change::since));
        return new RegisterExtract(
                particulars,
                spells,
                changes,
                late.stream()
                        .distinct()
                        .sorted(Comparator.comparing(RegisterChange::entered))
                        .toList(),
                history.begins().filter(request.from()::isBefore).orElse(null),
                request.withOwner() ? firstOwner.unknownBefore() : null);
    }

    /** Returns the period's start, and those of some times that are inside it. */
    static NavigableSet<Instant> moments(CaseFiles.Request request, Stream<@Nullable Instant> times) {
        NavigableSet<Instant> moments = new TreeSet<>(Set.of(request.from()));
        times.filter(Objects::nonNull)
                .filter(time -> time.isAfter(request.from()) && !time.isAfter(request.to()))
                .forEach(moments::add);
        return moments;
    }

    static boolean isLate(RegisterChange entry, CaseFiles.Request request) {
        Instant since = entry.since();
        return entry.entered().isAfter(request.from())
                && (since == null || (entry.isBackdated() && !since.isAfter(request.to())));
    }

    /** What a foreign vessel's centre said of it. The first word on each particular also covers the time before. */
    private static NavigableMap<Instant, Map<String, String>> reported(
            CaseFiles.Request request, List<Position> positions) {
        NavigableMap<Instant, Map<String, String>> reported = new TreeMap<>();
        reported.put(request.from(), new LinkedHashMap<>());
        for (Position position : positions) {
            BiConsumer<String, @Nullable String> note = (field, value) -> {
                Map<String, String> last = reported.lastEntry().getValue();
                if (value != null && !last.containsKey(field)) {
                    reported.values().forEach(earlier -> earlier.put(field, value));
                } else if (value != null && !value.equals(last.get(field))) {
                    reported.computeIfAbsent(position.effectiveTime(), time -> new LinkedHashMap<>(last))
                            .put(field, value);
                }
            };
            note.accept("vessel", position.foreign().name());
            note.accept("flag", position.foreign().flag());
            note.accept("ircs", position.foreign().callSign());
        }
        return reported;
    }

    Map<String, String> atStart() {
        return particulars.firstEntry().getValue();
    }

    /** A time before the period has the particulars of its start. */
    Map<String, String> at(Instant time) {
        return requireNonNullElse(particulars.floorEntry(time), particulars.firstEntry())
                .getValue();
    }

    List<TerminalSpell> spellsOf(Serial terminal) {
        return spells.stream()
                .filter(spell -> spell.terminal().serial().equals(terminal))
                .toList();
    }
}
