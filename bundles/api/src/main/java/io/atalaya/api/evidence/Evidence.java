package io.atalaya.api.evidence;

import io.atalaya.api.Search;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Queries of frames and positions. Reads what is stored. Streams run oldest first and fetch a page at a time, so they hold nothing open. */
@ProviderType
public interface Evidence {
    /** How long a foreign vessel counts as present after a report. Its centre stops reporting it when it leaves our waters. */
    Duration FOREIGN_STAYS = Duration.ofHours(12);

    /**
     * Returns the same queries, in which listings of positions and visits also have those {@linkplain io.atalaya.api.Source#HISTORY imported}
     * from a former system. Code that does not ask never meets one.
     */
    Evidence withHistory();

    /** Lists positions by {@link Position#effectiveTime}. */
    Stream<Position> positions(Selection selection);

    /** Returns the newest position with a place and a believable time, unless the terminal has left that vessel since. */
    Optional<Position> currentPosition(Serial terminal);

    /** Returns the {@link #currentPosition} of every terminal that has one. */
    Map<Serial, Position> currentPositions();

    /** Returns the {@link #currentPosition} of those of some terminals that have one. */
    Map<Serial, Position> currentPositions(List<Serial> terminals);

    /** Returns when the carrier took the last live report of each terminal that has sent one, whatever its clock said and even if it had no place. */
    Map<Serial, Instant> lastHeard(List<Serial> terminals);

    /** Lists frames in order of arrival. */
    Stream<StoredFrame> frames(Selection selection);

    /** Lists the frames in quarantine for one reason or, given null, for any. */
    Stream<StoredFrame> quarantined(Selection selection, @Nullable Reason reason);

    Optional<StoredFrame> frame(long id);

    /** Pages by {@link Position#effectiveTime}. The selection's {@code latest} plays no part. */
    Slice<Position> positions(Selection selection, Slice.Range range);

    /** Pages by arrival. The selection's {@code latest} plays no part. */
    Slice<StoredFrame> quarantined(Selection selection, @Nullable Reason reason, Slice.Range range);

    /** As {@link #quarantined(Selection, Reason, Slice.Range)}, for one {@link QuarantineGroup#sender} or, given null, for any. */
    Slice<StoredFrame> quarantined(
            Selection selection, @Nullable Reason reason, @Nullable String sender, Slice.Range range);

    /** Pages through the same frames in groups, by the arrival of each group's last. The search looks at senders and vessels. */
    Slice<QuarantineGroup> quarantineGroups(
            Selection selection, @Nullable Reason reason, Search search, Slice.Range range);

    /**
     * Returns the positions stored since {@code cursor}, in that order, and always a cursor to ask with next. With no
     * cursor it returns no positions, and the cursor of this moment.
     */
    Slice<Position> arrivals(@Nullable String cursor, int size);

    /** Pages through {@link #currentPositions()} by serial. */
    Slice<Position> currentPositions(@Nullable String cursor, int size);

    /** Returns the newest position with a place and a believable time of each foreign vessel that has one since a moment. */
    List<Position> foreignPositions(Instant since);

    /** Returns who was in the selection's area, by the time of entry. It must have an area and a start. */
    List<Visit> visits(Selection selection);
}
