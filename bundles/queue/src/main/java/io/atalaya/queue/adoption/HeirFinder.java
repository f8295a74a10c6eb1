package io.atalaya.queue.adoption;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which file a part that ran under a UUID had. No record names it, but when Karaf lost the UUID, a part with the file's name
 * appeared with the same settings.
 *
 * @param files the present settings of each part of one kind
 */
record HeirFinder(List<UuidPart> formers, List<PartLife> lives, Map<String, Map<String, String>> files) {
    /** The keys that say who gets a part's messages. */
    private static final List<String> DESTINATION =
            List.of("recipient", "to", "url", "username", "folder", "transport", "address");

    /** How a named part matches, the best first. */
    private enum Match {
        APPEARED_WITH_THE_SAME_SETTINGS,
        APPEARED_WITH_THE_SAME_DESTINATION,
        /** As after a second {@code config:edit} of one file, or on another node that had a copy of it. */
        RAN_BESIDE_IT_AS_A_TWIN
    }

    private record Candidate(String part, Match match) {}

    /** Returns nothing unless it is sure. */
    Optional<String> heirOf(UuidPart former) {
        PartLife life = lifeOf(former);
        List<Candidate> best = bestFor(life);
        if (best.size() != 1) {
            return Optional.empty();
        }
        String heir = best.get(0).part();
        // Of two that ran at once, one may have had a file that is gone. Only twins can share an heir with no harm.
        boolean contested = formers.stream()
                .filter(other -> !other.equals(former))
                .map(this::lifeOf)
                .filter(life::overlaps)
                .anyMatch(rival -> bestFor(rival).stream()
                        .anyMatch(candidate -> candidate.part().equals(heir)));
        boolean twin = best.get(0).match() != Match.APPEARED_WITH_THE_SAME_DESTINATION && showsItsWholeUrl(heir);
        return !contested || twin ? Optional.of(heir) : Optional.empty();
    }

    private PartLife lifeOf(UuidPart former) {
        return lives.stream()
                .filter(life -> life.part().equals(former.name()))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    /** A part whose file has gone since is a candidate too, so that its place is not given to the next best. */
    private List<Candidate> bestFor(PartLife former) {
        String prefix = UuidPart.kindOf(former.part()) + "-";
        List<Candidate> all = Stream.concat(
                        files.keySet().stream(), lives.stream().map(PartLife::part))
                .filter(part -> part.startsWith(prefix))
                .distinct()
                .flatMap(part -> match(former, part).map(match -> new Candidate(part, match)).stream())
                .sorted(Comparator.comparing(Candidate::match))
                .toList();
        return all.stream()
                .takeWhile(candidate -> candidate.match() == all.get(0).match())
                .toList();
    }

    private Optional<Match> match(PartLife former, String part) {
        Optional<PartLife> next = lives.stream()
                .filter(life -> life.part().equals(part) && life.ended() >= former.ended())
                .findFirst();
        if (next.filter(former::overlaps).isPresent()) {
            return agree(former.last(), next.get().last()) && showsItsWholeUrl(part)
                    ? Optional.of(Match.RAN_BESIDE_IT_AS_A_TWIN)
                    : Optional.empty();
        }
        Map<String, String> settings = next.map(PartLife::first).orElseGet(() -> files.getOrDefault(part, Map.of()));
        if (agree(former.last(), settings)) {
            return Optional.of(Match.APPEARED_WITH_THE_SAME_SETTINGS);
        }
        return !settings.isEmpty()
                        && DESTINATION.stream()
                                .allMatch(key -> agree(former.last().get(key), settings.get(key)))
                ? Optional.of(Match.APPEARED_WITH_THE_SAME_DESTINATION)
                : Optional.empty();
    }

    private static boolean agree(Map<String, String> audited, Map<String, String> other) {
        return audited.keySet().equals(other.keySet())
                && audited.keySet().stream().allMatch(key -> agree(audited.get(key), other.get(key)));
    }

    private static boolean agree(@Nullable String audited, @Nullable String other) {
        return (audited == null || other == null)
                ? audited == null && other == null
                : audited.equals("(set)")
                        || audited.strip().equals(asAudited(other).strip());
    }

    /** Two URLs that differ only in what the trail leaves out may be two people's. */
    private boolean showsItsWholeUrl(String part) {
        String url =
                files.getOrDefault(part, Map.of()).getOrDefault("url", "").replaceFirst("\\?\\w+=\\{message}\\s*$", "");
        return url.equals(asAudited(url));
    }

    /** The trail has no URL's query or login. */
    private static String asAudited(String value) {
        return value.replaceFirst("[?;].*", "").replaceFirst("//.*@", "//");
    }
}
