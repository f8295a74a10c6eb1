package io.atalaya.store;

import io.atalaya.api.Bytes;
import java.util.List;
import java.util.Optional;

/** The frames and positions as their seals see them. */
public interface SealTable {

    /** The two tables that are sealed. */
    enum Kind {
        FRAMES,
        POSITIONS
    }

    /**
     * A row's hash, and the frame with which retention may remove it.
     *
     * @param earlier its hash without what it may since have gained: a verdict of acceptance, or a foreign vessel's CFR
     */
    record Row(long id, long frame, Bytes hash, Bytes earlier) {}

    /** The last ids that a seal covers, and the entry of the audit trail that it is. */
    record Span(long entry, long lastFrame, long lastPosition) {}

    List<Row> after(Kind kind, long id, long lastId, int most);

    /** Returns these frames, or all of their positions. */
    List<Row> ofFrames(Kind kind, List<Long> frames);

    /** Returns the highest id, or 0. */
    long last(Kind kind);

    Optional<Span> latest();

    List<Span> all();

    /** Keeps the hashes of the seal that is the newest entry of the audit trail. */
    void add(long lastFrame, long lastPosition, Bytes frames, Bytes positions);

    /** Returns nothing if they have been removed. */
    Optional<Bytes> hashes(long entry, Kind kind);
}
