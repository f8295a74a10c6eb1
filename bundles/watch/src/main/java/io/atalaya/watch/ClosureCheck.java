package io.atalaya.watch;

import io.atalaya.api.Batches;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.rules.FrozenFixes;
import io.atalaya.watch.rules.Holds;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.Track;
import io.atalaya.watch.rules.TrackReads;
import io.atalaya.watch.rules.WatchSettings;
import io.atalaya.watch.table.CheckedPeriod;
import io.atalaya.zones.StoredZones;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Checks the stored tracks against a closure that was entered after it began. It works beside the watch, on any node, in small writes that
 * leave the writer to reports. It can be broken off and run again.
 */
@Component(service = ClosureCheck.class, configurationPid = "atalaya.watch")
public final class ClosureCheck {
    private static final int PAGE = 2000;

    private final Store store;
    private final StoredZones zones;
    private final Map<String, Object> configuration;

    /**
     * One episode of fishing in the closure.
     *
     * @param vessel the name of its track
     * @param alert its alert, if it has one
     */
    public record Offence(
            String vessel,
            String type,
            Instant from,
            Instant to,
            @Nullable Long alert) {
        public Map<String, @Nullable Object> fields() {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("vessel", vessel.replaceFirst("^foreign:", ""));
            fields.put("type", type);
            fields.put("from", from.toString());
            fields.put("to", to.toString());
            fields.put("alert", alert);
            return fields;
        }
    }

    @Activate
    public ClosureCheck(
            @Reference(target = WatchSchema.READY) Store store,
            @Reference StoredZones zones,
            Map<String, Object> configuration) {
        this.store = store;
        this.zones = zones;
        this.configuration = configuration;
    }

    /** Returns a period. With no {@code from} it begins when the closure does, and it never ends later than now. */
    public CheckedPeriod periodOf(String typed, @Nullable Instant from, @Nullable Instant to) {
        zones.refresh();
        List<ZoneVersion> versions = zones.versions(Set.of(zones.nameOf(typed)), null, null);
        ZoneVersion zone = versions.get(versions.size() - 1);
        if (zone.label().kind() != Zone.Kind.CLOSED) {
            throw new RefusedException(Sentence.keyed("watch.not-closed").with("zone", zone.name()));
        }
        Instant start = Optional.ofNullable(from)
                .or(zone.rules()::start)
                .orElseThrow(() ->
                        new RefusedException(Sentence.keyed("watch.no-start").with("zone", zone.name())));
        if (start.isAfter(zones.now())) {
            throw new RefusedException(Sentence.keyed("watch.nothing-to-check").with("start", start));
        }
        if (to != null && !to.isAfter(start)) {
            throw new RefusedException(
                    Sentence.keyed("watch.backwards").with("to", to).with("start", start));
        }
        return new CheckedPeriod(zone.name(), start, to != null && to.isBefore(zones.now()) ? to : zones.now());
    }

    public RulesUsed rulesOf(CheckedPeriod period) {
        return new RulesUsed(zones, period);
    }

    /** Returns what {@link #raise} would find, and changes nothing. */
    public List<Offence> dryRun(CheckedPeriod period) {
        PeriodJudge judge = judge(period);
        List<Offence> offences = new ArrayList<>();
        eachBatchInside(
                period,
                (name, fixes) -> offences.addAll(store.read(tables -> {
                    Track track = judge.tracks().apply(name, tables);
                    return Rules.OF_FISHING.stream()
                            .flatMap(rule -> fixes.stream()
                                    .flatMap(fix ->
                                            offenceFrom(fix, period.zone(), new FaultEpisodes(rule, track), tables)
                                                    .stream()))
                            .toList();
                })));
        offences.sort(Comparator.comparing(Offence::from).thenComparing(Offence::vessel));
        return offences;
    }

    /** Gives each offence its alert, unless it has one. */
    public void raise(CheckedPeriod period) {
        PeriodJudge judge = judge(period);
        store.change(tables -> {
            period.save(tables);
            tables.audit()
                    .record(
                            "zone-check",
                            period.zone(),
                            Map.of(),
                            Map.of(
                                    "from",
                                    period.from().toString(),
                                    "to",
                                    period.to().toString()));
        });
        eachBatchInside(
                period,
                (name, fixes) -> judge.change(book -> {
                    Track track = judge.tracks().apply(name, book.tables());
                    for (Position fix : Watch.byTrack(fixes, book.tables()).getOrDefault(name, List.of())) {
                        Rules.OF_FISHING.forEach(
                                rule -> new TrackJudge(rule, track, book).judgeAgain(fix, period.zone()));
                    }
                }));
    }

    private Optional<Offence> offenceFrom(Position fix, String zone, FaultEpisodes episodes, Tables tables) {
        return episodes.startingAt(fix, zone)
                .map(finding -> new Offence(
                        episodes.track().name(),
                        episodes.rule().type(),
                        fix.effectiveTime(),
                        episodes.endOf(fix, zone).time(),
                        new TrackJudge(episodes.rule(), episodes.track(), AlertBook.writing(tables, zones.now()))
                                .alertOf(fix, zone)
                                .map(stored -> stored.alert().id())
                                .orElse(null)));
    }

    private PeriodJudge judge(CheckedPeriod period) {
        WatchSettings settings = Settings.read(configuration, WatchSettings::read);
        Instant now = zones.now();
        return new PeriodJudge(
                store,
                (name, tables) -> new Track(
                                name,
                                new TrackReads(tables, Map.of()),
                                settings,
                                zones,
                                new Holds(tables, settings, now),
                                new FrozenFixes(),
                                now)
                        .supposing(period),
                settings,
                now,
                null);
    }

    /** Hands over the fixes inside the closure, a few of one track at a time, and each track's in order. */
    private void eachBatchInside(CheckedPeriod period, BiConsumer<String, List<Position>> batch) {
        Area area = new Area(
                zones.area(period.zone(), period.from(), period.to()).bounds(),
                place -> true,
                (place, time) -> period.closureAt(place, time, zones).isPresent());
        Stream<Position> inside = store.stream(
                0, tables -> tables.positions().all(new Selection(null, period.from(), period.to(), 0).withArea(area)));
        Batches.of(inside, PAGE)
                .forEach(page -> store.read(tables -> Watch.byTrack(page, tables))
                        .forEach((name, fixes) ->
                                Batches.of(fixes, Watch.FIXES_TO_A_WRITE).forEach(some -> batch.accept(name, some))));
    }
}
