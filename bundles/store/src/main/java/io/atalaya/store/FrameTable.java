package io.atalaya.store;

import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every frame as it came. Those with a reason are the quarantine. */
public interface FrameTable {
    long add(Frame frame, Verdict verdict);

    Optional<StoredFrame> find(long id);

    Optional<StoredFrame> earlierDelivery(Frame frame);

    /** Returns what the codec read in a frame's envelope, or nothing if the frame is gone. */
    Map<String, Object> header(long id);

    void recordReplay(long id, Verdict verdict, Instant time);

    /** Marks for replay the frames that were refused, for one of these reasons, under a sender's name. */
    void markDue(String sender, Set<Reason> reasons);

    void markDue(Reason reason);

    List<Long> due(String carrier, int limit);

    /** Returns the oldest frames that wait for a carrier's codec. */
    List<Long> awaitingCodec(String carrier, int limit);

    long countQuarantined();

    Listing<StoredFrame> all(Selection selection);

    Listing<StoredFrame> quarantined(Selection selection, @Nullable Reason reason);
}
