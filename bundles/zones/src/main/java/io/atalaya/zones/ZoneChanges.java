package io.atalaya.zones;

import io.atalaya.api.evidence.Box;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.Zone;
import io.atalaya.store.Tables;
import io.atalaya.zones.file.Remarks;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One command's changes to the zones, each audited and put in words. In a dry run they are only put in words. */
final class ZoneChanges {
    final SortedMap<String, ZoneHistory> histories;
    final Remarks remarks = new Remarks();

    private final Tables tables;
    private final Instant from;
    private final Instant entered;
    private final boolean dryRun;

    ZoneChanges(Tables tables, Clock clock, boolean dryRun) {
        this.tables = tables;
        this.dryRun = dryRun;
        histories = ZoneTable.of(tables).histories();
        from = GatewayClock.carriersTime(clock);
        entered = clock.instant();
    }

    Optional<ZoneState> present(String name) {
        return presentVersion(name).map(ZoneHistory.Version::state);
    }

    void addShape(String hash, Box bounds, String geometry) {
        if (!dryRun) {
            ZoneTable.of(tables).addShape(hash, bounds, geometry);
        }
    }

    /** Adds a version, unless it would be as the present one. */
    void put(ZoneState state) {
        String name = state.label().name();
        Optional<ZoneState> former = present(name);
        former.ifPresent(old -> tellDifferences(old, state));
        if (!state.rules().equals(ClosureRules.NONE)) {
            tellWhenInForce(state, former);
        }
        // One that a fast clock dated in the future is dated again.
        if (!former.equals(Optional.of(state))
                || presentVersion(name)
                        .filter(version -> version.dates().from().isAfter(from))
                        .isPresent()) {
            write(name, state);
        }
    }

    void remove(String name) {
        write(name, null);
    }

    private void write(String name, @Nullable ZoneState state) {
        if (!dryRun) {
            tables.audit()
                    .record(
                            "zone",
                            name,
                            present(name).map(ZoneState::summary).orElse(Map.of()),
                            state == null ? Map.of() : state.summary());
            ZoneTable.of(tables).add(name, from, entered, state);
        }
    }

    private void tellDifferences(ZoneState former, ZoneState state) {
        Map<String, String> before = former.summary();
        Map<String, String> after = state.summary();
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .forEach(key -> remarks.about(
                        key.equals("geometry")
                                ? "The shape changes"
                                : "%s changes from '%s' to '%s'"
                                        .formatted(
                                                key, before.getOrDefault(key, "none"), after.getOrDefault(key, "none")),
                        state.label().name()));
    }

    private void tellWhenInForce(ZoneState state, Optional<ZoneState> former) {
        String name = state.label().name();
        ClosureRules rules = state.rules();
        Optional<Instant> next = rules.nextChange(from);
        if (rules.inForceAt(from)) {
            remarks.about(
                    "In force now" + next.map(time -> ", and until " + time).orElse(""), name);
        } else {
            remarks.about(
                    next.map(time -> "Not in force until " + time).orElse("Not in force now, nor ever again"), name);
            if (former.filter(old -> old.rules().inForceAt(from)).isPresent()) {
                remarks.about("In force until this change, which lifts them", name);
            }
        }
        if (state.label().kind() == Zone.Kind.CLOSED
                && rules.start().filter(from::isAfter).isPresent()
                && former.filter(old -> old.rules().start().equals(rules.start()))
                        .isEmpty()) {
            remarks.about("They began before now, and stored fixes are checked against them only on request", name);
        }
    }

    private Optional<ZoneHistory.Version> presentVersion(String name) {
        return Optional.ofNullable(histories.get(name)).flatMap(ZoneHistory::present);
    }
}
