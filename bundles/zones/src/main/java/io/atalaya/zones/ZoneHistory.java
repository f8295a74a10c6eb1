package io.atalaya.zones;

import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.ZoneVersion;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One zone's versions, and the rule for which of them answers for a time. */
final class ZoneHistory {
    /** Oldest first. */
    private final List<Version> versions;

    /** When its first removal was entered. */
    private final Instant firstRemoved;

    /** In the order of their entry. */
    private final List<ZoneTable.Change> changes;

    /** {@code shape} is the hash of its geometry, if that is known. */
    record Version(ZoneVersion dates, @Nullable String shape) {
        ZoneLabel label() {
            return dates.label();
        }

        Zone with(String geometry) {
            return new Zone(label().name(), label().kind(), label().interval(), geometry, dates.rules());
        }

        ZoneState state() {
            return new ZoneState(label(), dates.rules(), shape);
        }
    }

    /** Takes the changes in the order of their entry. Each overrules those before it from its own date on. */
    ZoneHistory(List<ZoneTable.Change> changes) {
        Deque<Version> found = new ArrayDeque<>();
        Instant until = null;
        Instant removed = Instant.MAX;
        for (int i = changes.size() - 1; i >= 0; i--) {
            ZoneTable.Change change = changes.get(i);
            if (change.label() == null) {
                removed = change.entered();
            } else {
                found.push(new Version(
                        new ZoneVersion(
                                change.id(),
                                change.label(),
                                change.from(),
                                until,
                                change.entered(),
                                change.actor(),
                                i == 0,
                                change.shape() != null,
                                change.rules()),
                        change.shape()));
            }
            until = until == null || change.from().isBefore(until) ? change.from() : until;
        }
        versions = List.copyOf(found);
        firstRemoved = removed;
        this.changes = changes;
    }

    List<Version> versions() {
        return versions;
    }

    /** Returns nothing for a zone that has been removed. */
    Optional<Version> present() {
        return versions.isEmpty()
                ? Optional.empty()
                : Optional.of(versions.get(versions.size() - 1)).filter(last -> last.dates.until() == null);
    }

    /** Returns the version for a query that names the zone. */
    Optional<Version> at(Instant time) {
        for (int i = versions.size() - 1; i >= 0; i--) {
            if (versions.get(i).dates.answersFor(time, time)) {
                return Optional.of(versions.get(i));
            }
        }
        return Optional.empty();
    }

    /** Returns the version by which a fix is judged. One from before the zone's first is judged only if it arrived while the zone stood. */
    Optional<Version> at(Instant time, Instant arrived) {
        return at(time).filter(version -> !time.isBefore(version.dates.from())
                || (!arrived.isBefore(version.dates.entered()) && arrived.isBefore(firstRemoved)));
    }

    /** As {@link Zones#closureToCheck}. */
    Optional<Version> closureToCheck(Instant time) {
        Optional<Version> own = at(time).filter(version -> version.dates.isClosedAt(time));
        List<Version> later = versions.stream()
                .filter(version -> version.dates.from().isAfter(time))
                .toList();
        if (later.isEmpty() || own.filter(version -> !later.contains(version)).isPresent()) {
            return own;
        }
        // The newest word on when the closure began counts. A date after the gateway was next told of the zone is
        // another closure's.
        Instant nextTold = later.get(0).dates.from();
        return later.stream()
                .filter(version -> setsStart(version)
                        && version.dates
                                .rules()
                                .start()
                                .filter(nextTold::isBefore)
                                .isEmpty())
                .reduce((older, newer) -> newer)
                .filter(version -> version.dates.rules().start().isPresent())
                .or(() -> own)
                .filter(version -> version.dates.isClosedAt(time));
    }

    /** Says whether a version did more than carry on the kind and the {@code from} of the one before it. */
    private boolean setsStart(Version version) {
        return before(version.dates.id())
                .filter(former -> former.label().kind() == version.label().kind()
                        && Objects.equals(
                                former.rules().from(), version.dates.rules().from()))
                .isEmpty();
    }

    ZoneTable.Change lastChange() {
        return changes.get(changes.size() - 1);
    }

    /** Returns the zone as it was just before a change, if it was there. */
    Optional<ZoneState> before(long changeId) {
        return changes.stream()
                .takeWhile(change -> change.id() != changeId)
                .reduce((older, newer) -> newer)
                .flatMap(change -> Optional.ofNullable(change.label())
                        .map(label -> new ZoneState(label, change.rules(), change.shape())));
    }
}
