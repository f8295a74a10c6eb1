package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every accepted report. Rows are added and never changed. */
public interface PositionTable {
    /**
     * Adds a position unless it is there already, and says whether it did.
     *
     * @param reporter the terminal's serial, or for a foreign vessel a name that cannot be taken for one
     */
    boolean add(String reporter, Position position);

    Optional<Position> current(Serial terminal);

    /** Returns the first {@code limit} current positions of the terminals whose serials follow {@code after}. */
    List<Position> current(String after, int limit);

    Optional<Position> newestLive(Serial terminal);

    /** Returns a terminal's live report with a place just before this one, or just after, however they arrived. */
    Optional<Position> neighbour(Position position, boolean before);

    /** Returns the first {@code limit} terminals whose serials follow {@code after}. */
    List<LastHeard> lastHeard(String after, int limit);

    LastHeard lastHeard(Serial terminal);

    Listing<Position> all(Selection selection);

    /** See {@link Evidence#arrivals}. */
    Slice<Position> arrivals(Listing.@Nullable Cursor after, int size);
}
