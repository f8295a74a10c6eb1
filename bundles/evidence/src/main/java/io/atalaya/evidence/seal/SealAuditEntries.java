package io.atalaya.evidence.seal;

import io.atalaya.api.access.AuditEntry;
import io.atalaya.store.Store;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the audit trail says of seals, and of the two things that may rightly alter sealed spans: retention and replays. */
final class SealAuditEntries {
    private static final Pattern EXPIRED = Pattern.compile("frames (\\d+) to (\\d+)");

    private final Store store;
    private final List<Seal> seals = new ArrayList<>();
    private final NavigableMap<Long, Long> expired = new TreeMap<>();
    private final Set<String> replayed = new HashSet<>();
    private long lastEntry;

    SealAuditEntries(Store store) {
        this.store = store;
    }

    /** Reads what has been written since it last did, as either may be at work during a check. */
    SealAuditEntries catchUp() {
        for (List<AuditEntry> page = next(); !page.isEmpty(); page = next()) {
            page.forEach(this::note);
        }
        return this;
    }

    private List<AuditEntry> next() {
        return store.read(tables -> tables.audit().after(lastEntry, Set.of(Seal.ACTION, "retention", "frame"), null));
    }

    private void note(AuditEntry entry) {
        lastEntry = entry.id();
        Matcher frames = EXPIRED.matcher(entry.subject());
        if (entry.action().equals(Seal.ACTION)) {
            seals.add(new Seal(entry));
        } else if (frames.matches()) {
            expire(Long.parseLong(frames.group(1)), Long.parseLong(frames.group(2)));
        } else if (Objects.equals(entry.to().get("outcome"), "accepted")) {
            replayed.add(entry.subject());
        }
    }

    /** A frame that retention passed over comes again, inside an earlier range. */
    private void expire(long first, long last) {
        Map.Entry<Long, Long> before = expired.floorEntry(first);
        expired.merge(first, before == null ? last : Math.max(last, before.getValue()), Math::max);
    }

    List<Seal> seals() {
        return List.copyOf(seals);
    }

    boolean hasExpired(long frame) {
        Map.Entry<Long, Long> range = expired.floorEntry(frame);
        return range != null && frame <= range.getValue();
    }

    boolean wasReplayed(long frame) {
        return replayed.contains(Long.toString(frame));
    }
}
