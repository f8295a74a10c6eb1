package io.atalaya.api.carrier;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;

/** The door through which every link hands in what it received. Safe to call from any thread. */
@ProviderType
public interface Ingest {
    /**
     * Stores a frame with all that follows from it, and never blocks.
     *
     * <p>The future completes once the frame is synced to disk, accepted or not: only then may a link confirm it to the
     * carrier. If it fails, the link must not confirm. It may complete on the store's only writer, so what is chained
     * to it must not block either.
     */
    CompletableFuture<Receipt> accept(Frame frame);

    /**
     * Takes a frame that {@link #accept} failed to store and the carrier will not send again. It is kept in memory and
     * stored as soon as that is possible; if the gateway stops first, its bytes go to the log.
     */
    void rescue(Frame frame);

    /** Says why frames cannot be stored now, if they cannot. Meanwhile a link must take no traffic, so that the carrier keeps it. */
    Optional<String> obstacle();
}
