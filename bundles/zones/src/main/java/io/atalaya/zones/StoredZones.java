package io.atalaya.zones;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Register;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.api.watch.Zones;
import io.atalaya.files.Imports;
import io.atalaya.store.Store;
import io.atalaya.zones.file.Exemptions;
import io.atalaya.zones.file.ZoneLookup;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The zones, kept in the store. Their dates and their present shapes are held in memory, ready to test against. */
@Component(service = {Zones.class, ZoneImport.class, StoredZones.class})
public final class StoredZones implements Zones, ZoneImport {
    private final Store store;
    private final Shapes shapes;
    private final ZoneWriter writer;
    private final AtomicReference<@Nullable Register> register = new AtomicReference<>();

    private volatile ZoneIndex index;

    private volatile ZoneLookup lookup = new ZoneLookup(List.of(), name -> false);
    private volatile long changeCount;
    private @Nullable List<Zone> chart;

    /** They are first read when asked for, since an activation that meets a database out of reach is never tried again. */
    private volatile long staleAtNanos = System.nanoTime();

    /** A port, and how far and in which direction its nearest edge lies. */
    public record PortAhead(String name, double metres, double bearing) {}

    @Activate
    public StoredZones(@Reference(target = ZonesSchema.READY) Store store, @Reference Clock clock) {
        this.store = store;
        shapes = new Shapes(store);
        index = new ZoneIndex(Map.of(), shapes::bounds);
        writer = new ZoneWriter(store, clock);
    }

    /** Only exemptions ask it, so the zones start without it. */
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    public void setRegister(Register service) {
        register.set(service);
    }

    public void unsetRegister(Register service) {
        register.compareAndSet(service, null);
    }

    /** Reads the zones again if anyone has changed them. */
    public synchronized void refresh() {
        changeCount = store.read(tables -> {
            ZoneTable table = ZoneTable.of(tables);
            long count = table.changeCount();
            if (count != changeCount) {
                Map<String, ZoneHistory> fresh = table.histories();
                shapes.hold(
                        fresh.values().stream()
                                .flatMap(history -> history.present().map(ZoneHistory.Version::shape).stream())
                                .collect(Collectors.toSet()),
                        table);
                index = new ZoneIndex(fresh, shape -> shapes.bounds(shape, table));
                lookup = new ZoneLookup(
                        fresh.keySet(),
                        name -> requireNonNull(fresh.get(name)).present().isPresent());
                chart = null;
            }
            return count;
        });
        staleAtNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
    }

    /** Returns a name as the store spells it, and refuses one that is unknown or ambiguous. The zone may have been removed. */
    public String nameOf(String typed) {
        refreshIfStale();
        return lookup.find(typed);
    }

    @Override
    public List<String> namesLike(String typed) {
        refreshIfStale();
        return lookup.like(typed);
    }

    @Override
    public long edition() {
        refreshIfStale();
        return changeCount;
    }

    /** Returns how many changes the zones had had at the last {@link #refresh}. */
    public long changeCount() {
        return changeCount;
    }

    public ZoneView present() {
        return new ZoneView(index(), ZoneHistory::present, shapes);
    }

    /** Returns the zones by which a position is judged. */
    public ZoneView asOf(Position position) {
        return asOf(position.effectiveTime(), position.received());
    }

    /** Returns the zones by which something of one time is judged, if the gateway learnt of it at another. */
    public ZoneView asOf(Instant time, Instant arrived) {
        return new ZoneView(index(), history -> history.at(time, arrived), shapes);
    }

    @Override
    public List<Zone> all() {
        return withGeometry(present().stored());
    }

    @Override
    public List<ZoneLabel> labels() {
        return present().labels();
    }

    @Override
    public List<Zone> named(Set<String> names) {
        return withGeometry(
                present().stored().filter(zone -> names.contains(zone.label().name())));
    }

    @Override
    public synchronized List<Zone> forChart() {
        ZoneView present = present();
        if (chart == null) {
            chart = ChartZones.of(present.stored(), shapes, this::withGeometry);
        }
        return chart;
    }

    @Override
    public List<Zone> at(Place place) {
        return withGeometry(present().storedAt(place));
    }

    @Override
    public List<ZoneLabel> labelsAt(Place place) {
        return present().labelsAt(place);
    }

    @Override
    public List<ZoneVersion> versionsAt(Position position) {
        Place place = position.report().fix().place();
        return place == null ? List.of() : asOf(position).versionsAt(place);
    }

    @Override
    public List<ZoneVersion> versions() {
        return histories().values().stream()
                .flatMap(history -> history.versions().stream())
                .map(ZoneHistory.Version::dates)
                .toList();
    }

    @Override
    public List<ZoneVersion> versions(Set<String> names, @Nullable Instant from, @Nullable Instant to) {
        return names.stream()
                .sorted()
                .flatMap(this::versionsOf)
                .map(ZoneHistory.Version::dates)
                .filter(version -> version.answersFor(from, to))
                .toList();
    }

    @Override
    public Optional<ZoneVersion> closureToCheck(String name, Instant time) {
        return Optional.ofNullable(histories().get(name))
                .flatMap(history -> history.closureToCheck(time))
                .map(ZoneHistory.Version::dates);
    }

    @Override
    public Optional<Zone> withGeometry(ZoneVersion version) {
        return withGeometry(stored(version)).stream().findFirst();
    }

    @Override
    public boolean covers(ZoneVersion version, Place place) {
        return stored(version).anyMatch(zone -> shapes.covers(zone, place));
    }

    @Override
    public Area area(String name) {
        return namedZone(name).area();
    }

    @Override
    public Area area(String name, @Nullable Instant from, @Nullable Instant to) {
        NamedZone zone = namedZone(name);
        zone.requireKnown(from, to);
        return zone.area();
    }

    @Override
    public List<Zone> importFile(Path file, Zone.Kind kind) {
        return importFile(file, new Options(kind, null, null, null, null, false))
                .zones();
    }

    @Override
    public Result importFile(Path file, Options options) {
        return change(
                () -> writer.importFile(file, options, labels(), presentVertices(), new Exemptions(register.get())));
    }

    /**
     * Changes a zone's {@code kind}, {@code interval} or {@linkplain ClosureRules#NAMES rules} from now on.
     *
     * @return sentences that say how each was read, and what changes
     */
    public List<String> edit(String name, Map<String, String> values, boolean dryRun) {
        return Sentence.details(
                change(() -> writer.edit(nameOf(name), values, new Exemptions(register.get()), dryRun)));
    }

    /** Puts a zone back, from now on, as it was before its last change or its removal. Returns what changes. */
    public List<String> undo(String name, boolean dryRun) {
        return Sentence.details(change(() -> writer.undo(
                nameOf(name), presentVertices(), shape -> shapes.get(shape).vertices(), dryRun)));
    }

    @Override
    public void remove(String name) {
        refresh();
        writer.remove(nameOf(name));
        refresh();
    }

    /** Returns the time by which to say what is in force. */
    public Instant now() {
        return GatewayClock.carriersTime(writer.clock());
    }

    private <T> T change(Supplier<T> change) {
        return Imports.inTurn(() -> {
            refresh();
            T result = change.get();
            refresh();
            return result;
        });
    }

    private Map<String, Integer> presentVertices() {
        return present()
                .stored()
                .collect(Collectors.toMap(
                        zone -> zone.label().name(),
                        zone -> shapes.get(requireNonNull(zone.shape())).vertices()));
    }

    private List<Zone> withGeometry(Stream<ZoneHistory.Version> versions) {
        List<ZoneHistory.Version> known =
                versions.filter(version -> version.shape() != null).toList();
        return known.isEmpty()
                ? List.of()
                : store.read(tables -> known.stream()
                        .map(version -> version.with(ZoneTable.of(tables).geometry(requireNonNull(version.shape()))))
                        .toList());
    }

    private Stream<ZoneHistory.Version> stored(ZoneVersion version) {
        return versionsOf(version.name()).filter(stored -> stored.dates().id() == version.id());
    }

    private Stream<ZoneHistory.Version> versionsOf(String name) {
        return Stream.ofNullable(histories().get(name)).flatMap(history -> history.versions().stream());
    }

    private NamedZone namedZone(String typed) {
        String name = nameOf(typed);
        return new NamedZone(name, requireNonNull(index.byName().get(name)), shapes);
    }

    private Map<String, ZoneHistory> histories() {
        return index().byName();
    }

    private ZoneIndex index() {
        refreshIfStale();
        return index;
    }

    /** Another node may have changed them. */
    private void refreshIfStale() {
        if (System.nanoTime() - staleAtNanos >= 0) {
            refresh();
        }
    }
}
