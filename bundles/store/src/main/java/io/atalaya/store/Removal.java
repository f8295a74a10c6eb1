package io.atalaya.store;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableSet;

import io.atalaya.api.access.AuditEntry;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One batch of frames that retention removed with their positions, as its entry in the audit trail tells it. The counts are the
 * whole fleet's.
 *
 * @param cutoff frames that arrived before it were due
 * @param earliest the first arrival of a frame, or effective time of a position, that it removed. Releases before 1.2 did not
 *     record it, and it is then the epoch
 * @param latest the last of those times, or for those releases the cutoff
 * @param passedOver the ids between {@code firstFrame} and {@code lastFrame} that it left. Those releases did not record them
 */
public record Removal(
        long entry,
        Instant time,
        Instant cutoff,
        long frames,
        long positions,
        Instant earliest,
        Instant latest,
        long firstFrame,
        long lastFrame,
        Set<Long> passedOver) {
    public static final String AUDIT_ACTION = "retention";

    private static final Pattern SUBJECT = Pattern.compile("frames (\\d+) to (\\d+)");

    /** Returns nothing if the entry tells of something else. */
    public static Optional<Removal> of(AuditEntry entry) {
        Matcher range = SUBJECT.matcher(entry.subject());
        if (!entry.action().equals(AUDIT_ACTION) || !range.matches()) {
            return Optional.empty();
        }
        Map<String, Object> to = entry.to();
        Instant cutoff = Instant.parse(String.valueOf(to.get("keptFrom")));
        return Optional.of(new Removal(
                entry.id(),
                entry.time(),
                cutoff,
                (Long) requireNonNull(entry.from().get("frames")),
                (Long) requireNonNull(entry.from().get("positions")),
                Instant.parse(to.getOrDefault("earliest", Instant.EPOCH).toString()),
                Instant.parse(to.getOrDefault("latest", cutoff).toString()),
                Long.parseLong(range.group(1)),
                Long.parseLong(range.group(2)),
                Stream.of(to.getOrDefault("passedOver", "").toString().split(" ", -1))
                        .filter(id -> !id.isEmpty())
                        .map(Long::valueOf)
                        .collect(toUnmodifiableSet())));
    }

    public boolean took(long frame) {
        return frame >= firstFrame && frame <= lastFrame && !passedOver.contains(frame);
    }
}
