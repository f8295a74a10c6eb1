package io.atalaya.store;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.evidence.QuarantineGroup;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.store.sql.Listing;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Every frame as it came. Those with a reason are the quarantine. */
@ProviderType
public interface FrameTable {
    /** A frame that arrives within this of its carrier's time can be found by its arrival. */
    Duration PROMPT = Duration.ofMinutes(10);

    long add(Frame frame, Verdict verdict);

    Optional<StoredFrame> find(long id);

    Optional<StoredFrame> earlierDelivery(Frame frame);

    /** Returns {@link Summary#GONE} if the frame is gone. */
    default Summary summary(long id) {
        return summaries(List.of(id)).getOrDefault(id, Summary.GONE);
    }

    /** Returns the headers of those of a terminal's latest frames that were accepted from any link but one. */
    List<Map<String, Object>> headersByOtherLinks(Serial terminal, String link);

    void recordReplay(long id, Verdict verdict, Instant time);

    /** Takes a few hundred ids, and leaves out the frames that are gone. */
    Map<Long, Summary> summaries(Collection<Long> ids);

    /** What the codec read in a frame's envelope, and whether it was accepted only by a replay. */
    record Summary(Map<String, Object> header, boolean replayed) {
        public static final Summary GONE = new Summary(Map.of(), false);
    }

    /** Marks for replay the frames that were refused, for one of these reasons, under a sender's name. */
    void markDue(String sender, Set<Reason> reasons);

    /** Marks those of these frames that are in quarantine. */
    void markDue(List<Long> ids);

    /** Returns the next frames that were refused for one of these reasons, and whose terminal's serial starts with {@code model}. */
    List<Long> refusedFor(Set<Reason> reasons, String model, long afterId, int limit);

    List<Long> due(String carrier, int limit);

    /** Returns the oldest frames that wait for a carrier's codec. */
    List<Long> awaitingCodec(String carrier, int limit);

    long countQuarantined();

    Listing<StoredFrame> all(Selection selection);

    default Listing<StoredFrame> quarantined(Selection selection, @Nullable Reason reason) {
        return quarantined(selection, reason, null);
    }

    /** {@code sender} is a {@link QuarantineGroup#sender}, or null for any. */
    Listing<StoredFrame> quarantined(Selection selection, @Nullable Reason reason, @Nullable String sender);

    /** Lists them in the order of each one's last frame, and without their vessels. */
    Listing<QuarantineGroup> quarantineGroups(Selection selection, @Nullable Reason reason);

    /** Returns the link that brought a frame, unless the frame is gone. */
    Optional<String> link(long id);

    /** Returns the name under which a frame was filed; see {@link Verdict#sender}. */
    Optional<String> sender(long id);

    /** Counts a terminal's frames in quarantine that were stored after another. */
    long countQuarantined(Serial terminal, long afterId);

    /** Returns when the last of those came that was refused for one reason. */
    Optional<Instant> lastQuarantined(Serial terminal, long afterId, Reason reason);

    /** Returns the terminals that have frames in quarantine for another's credential, received since a moment. */
    List<Mismatches> mismatchesSince(Instant time);

    /** How many of a terminal's frames, and the id of the newest. */
    record Mismatches(Serial terminal, long count, long newest) {}

    /** Returns a digest of all that a replay may change of a frame. Seals and the audit trail hold it, so it is a stored format. */
    Bytes verdictDigest(long id);
}
