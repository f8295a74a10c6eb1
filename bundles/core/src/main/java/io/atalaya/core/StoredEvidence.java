package io.atalaya.core;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Batches;
import io.atalaya.api.Search;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.QuarantineGroup;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.evidence.Visit;
import io.atalaya.api.register.Vessel;
import io.atalaya.store.ImportedPositions;
import io.atalaya.store.LastHeard;
import io.atalaya.store.PositionTable;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.Paging;
import io.atalaya.store.sql.Statements;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Reads the evidence out of the store. */
@Component
public final class StoredEvidence implements Evidence {
    /** Each page of groups has to count the whole quarantine. */
    private static final int GROUPS_AT_ONCE = 5000;

    private final Store store;

    private final AtomicReference<ImportedPositions> imports;
    private final boolean withHistory;

    @Activate
    public StoredEvidence(@Reference Store store) {
        this(store, new AtomicReference<>(ImportedPositions.absent()), false);
    }

    private StoredEvidence(Store store, AtomicReference<ImportedPositions> imports, boolean withHistory) {
        this.store = store;
        this.imports = imports;
        this.withHistory = withHistory;
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    public void setImports(ImportedPositions service) {
        imports.set(service);
    }

    void unsetImports(ImportedPositions service) {
        imports.compareAndSet(service, ImportedPositions.absent());
    }

    @Override
    public Evidence withHistory() {
        return new StoredEvidence(store, imports, true);
    }

    private Listing<Position> listing(Tables tables, Selection selection) {
        return withHistory
                ? requireNonNull(imports.get()).withHeard(tables, selection)
                : tables.positions().all(selection);
    }

    @Override
    public Stream<Position> positions(Selection selection) {
        return store.stream(selection.latest(), tables -> listing(tables, selection));
    }

    @Override
    public Optional<Position> currentPosition(Serial terminal) {
        return store.read(tables -> tables.positions().current(terminal));
    }

    @Override
    public Map<Serial, Position> currentPositions(List<Serial> terminals) {
        return byTerminal(inBatches(terminals, PositionTable::current));
    }

    @Override
    public Map<Serial, Instant> lastHeard(List<Serial> terminals) {
        Map<Serial, Instant> times = new HashMap<>();
        inBatches(terminals, (table, some) -> table.lastHeard(some).values())
                .forEach(last -> Stream.of(
                                last.newest().map(LastHeard.Heard::carried),
                                Optional.ofNullable(last.stale()).map(LastHeard.Stale::carried))
                        .flatMap(Optional::stream)
                        .max(Comparator.naturalOrder())
                        .ifPresent(time -> times.put(last.serial(), time)));
        return times;
    }

    private <T> Stream<T> inBatches(
            List<Serial> terminals, BiFunction<PositionTable, List<Serial>, Collection<T>> query) {
        return Batches.of(terminals, Statements.MOST_VALUES).stream()
                .flatMap(some -> store.read(tables -> query.apply(tables.positions(), some)).stream());
    }

    private static Map<Serial, Position> byTerminal(Stream<Position> positions) {
        return positions.collect(
                Collectors.toMap(position -> requireNonNull(position.terminal()), position -> position));
    }

    @Override
    public Map<Serial, Position> currentPositions() {
        return byTerminal(store.read(tables -> tables.positions().current("", Integer.MAX_VALUE)).stream());
    }

    @Override
    public Stream<StoredFrame> frames(Selection selection) {
        return store.stream(selection.latest(), tables -> tables.frames().all(selection));
    }

    @Override
    public Stream<StoredFrame> quarantined(Selection selection, @Nullable Reason reason) {
        return store.stream(selection.latest(), tables -> tables.frames().quarantined(selection, reason));
    }

    @Override
    public Optional<StoredFrame> frame(long id) {
        return store.read(tables -> tables.frames().find(id));
    }

    @Override
    public Slice<Position> positions(Selection selection, Slice.Range range) {
        return store.slice(range, tables -> listing(tables, selection));
    }

    @Override
    public Slice<StoredFrame> quarantined(Selection selection, @Nullable Reason reason, Slice.Range range) {
        return quarantined(selection, reason, null, range);
    }

    @Override
    public Slice<StoredFrame> quarantined(
            Selection selection, @Nullable Reason reason, @Nullable String sender, Slice.Range range) {
        return store.slice(range, tables -> tables.frames().quarantined(selection, reason, sender));
    }

    @Override
    public Slice<QuarantineGroup> quarantineGroups(
            Selection selection, @Nullable Reason reason, Search search, Slice.Range range) {
        return store.slice(range, tables -> (start, backwards, size) -> {
            Listing<QuarantineGroup> groups = tables.frames().quarantineGroups(selection, reason);
            List<QuarantineGroup> found = Stream.iterate(
                            groups.page(start, backwards, GROUPS_AT_ONCE),
                            Objects::nonNull,
                            page -> page.next() == null ? null : groups.page(page.next(), backwards, GROUPS_AT_ONCE))
                    .flatMap(page -> page.items().stream())
                    .map(group -> withVessel(tables, group))
                    .filter(group ->
                            search.finds(Search.Fields.of(Stream.of(group.vessel(), group.cfr(), group.sender()))))
                    .limit(size)
                    .toList();
            return Paging.page(found, size, group -> group, group -> new Listing.Cursor(0, group.newest()));
        });
    }

    private static QuarantineGroup withVessel(Tables tables, QuarantineGroup group) {
        Optional<String> cfr = Optional.ofNullable(group.terminal())
                .flatMap(tables.terminals()::find)
                .map(terminal -> terminal.cfrAt(group.last()));
        return group.aboard(
                cfr.orElse(null),
                cfr.flatMap(vessel -> tables.history().vesselAt(vessel, group.last()))
                        .map(Vessel::name)
                        .orElse(null));
    }

    @Override
    public Slice<Position> arrivals(@Nullable String cursor, int size) {
        return store.read(
                tables -> tables.positions().arrivals(cursor == null ? null : Listing.Cursor.parse(cursor), size));
    }

    @Override
    public Slice<Position> currentPositions(@Nullable String cursor, int size) {
        List<Position> page = store.read(tables -> tables.positions().current(requireNonNullElse(cursor, ""), size));
        return new Slice<>(
                page,
                page.size() < size ? null : String.valueOf(page.get(size - 1).terminal()));
    }

    @Override
    public List<Position> foreignPositions(Instant since) {
        return store.read(tables -> tables.positions().lastForeign(since));
    }

    @Override
    public List<Visit> visits(Selection selection) {
        return Visits.of(store, selection, this::listing);
    }
}
