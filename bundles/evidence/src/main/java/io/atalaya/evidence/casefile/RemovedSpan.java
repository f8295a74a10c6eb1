package io.atalaya.evidence.casefile;

import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.store.Removal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The part of a period from which retention removed records. It takes the oldest of the whole fleet, and does not note whose they were. */
record RemovedSpan(Instant from, Instant to, List<Removal> batches) {

    static Optional<RemovedSpan> of(List<Removal> batches, CaseFiles.Request request) {
        if (batches.isEmpty()) {
            return Optional.empty();
        }
        Instant earliest =
                Collections.min(batches.stream().map(Removal::earliest).toList());
        Instant latest = Collections.max(batches.stream().map(Removal::latest).toList());
        return Optional.of(new RemovedSpan(
                Collections.max(List.of(earliest, request.from())),
                Collections.min(List.of(latest, request.to())),
                batches));
    }

    boolean touches(Instant start, Instant end) {
        return !from.isAfter(end) && !to.isBefore(start);
    }

    Removal lastBatch() {
        return batches.get(batches.size() - 1);
    }

    Stream<Map<String, Object>> lines() {
        return batches.stream()
                .map(batch -> new TreeMap<>(Map.<String, Object>of(
                        "entry",
                        batch.entry(),
                        "removed",
                        batch.time().toString(),
                        "keptFrom",
                        batch.cutoff().toString(),
                        "earliest",
                        batch.earliest().toString(),
                        "latest",
                        batch.latest().toString(),
                        "frames",
                        batch.frames(),
                        "positions",
                        batch.positions())));
    }
}
