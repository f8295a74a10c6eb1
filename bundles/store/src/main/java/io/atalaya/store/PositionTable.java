package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.store.sql.Listing;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Every accepted report. Rows are added and never changed. Each query applies the {@link CorrectionTable corrections}: it gives a
 * position the vessel that they say, and leaves out one that is withdrawn.
 */
@ProviderType
public interface PositionTable {
    /**
     * Adds a position unless it is there already, and says whether it did.
     *
     * @param reporter the terminal's serial, or for a foreign vessel a name that cannot be taken for one
     */
    boolean add(String reporter, Position position);

    default Optional<Position> current(Serial terminal) {
        return current(List.of(terminal)).stream().findFirst();
    }

    /** Takes a few hundred terminals. */
    List<Position> current(Collection<Serial> terminals);

    /** Returns the first {@code limit} current positions of the terminals whose serials follow {@code after}. */
    List<Position> current(String after, int limit);

    Optional<Position> newestLive(Serial terminal);

    /**
     * Returns a track's positions from a moment backwards or forwards, that moment included, by their effective time. Those of
     * one time come in no set order.
     *
     * @param track a vessel's CFR or, for positions that have none, their reporter
     */
    List<Position> track(String track, Instant from, boolean backwards, int limit);

    /** Takes a moment for each of a few hundred tracks. It leaves out a track that has nothing, or that a correction has added to. */
    Map<String, TrackWindow> windows(Map<String, Instant> moments);

    /** Takes a few hundred terminals, and leaves out those that the register lacks. */
    Map<Serial, LastHeard> lastHeard(Collection<Serial> terminals);

    default Optional<LastHeard> lastHeard(Serial terminal) {
        return Optional.ofNullable(lastHeard(List.of(terminal)).get(terminal));
    }

    Listing<Position> all(Selection selection);

    /** See {@link Evidence#arrivals}. */
    Slice<Position> arrivals(Listing.@Nullable Cursor after, int size);

    /** Returns a terminal's few live reports on either side of a time, by the times that it gave them. */
    List<Position> liveAround(Serial terminal, Instant time);

    /** Returns, in order, each period from a terminal's loss of power to its next report that reaches into a span, or to the span's end. */
    List<Coverage.Gap> powerOffPeriods(Serial terminal, Instant from, Instant to);

    /** Returns the positions of one minute that have this reporter or this foreign call sign. */
    List<Position> foreignInMinute(String reporter, @Nullable String callSign, Instant time);

    /** Returns a span's last position that has this foreign call sign and a CFR. */
    Optional<Position> lastWithCfr(String callSign, Instant from, Instant to);

    /**
     * Returns a position that was published or queued earlier as it stands now, or nothing if it has been withdrawn. One that the store
     * lacks is returned as it is.
     */
    Optional<Position> corrected(Position position);

    /** As {@link #corrected(Position)}, for many. */
    List<Position> corrected(List<Position> positions);

    /** Returns the position that a correction withdrew, unless retention has removed it. */
    Optional<Position> withdrawnBy(Correction correction);

    /** Notes that a terminal sent a report with no fresh time. Several within ten minutes count as one. */
    void heardStale(Serial terminal, Instant carried);

    /** Returns each {@link #track} that has a position with this foreign call sign. */
    List<String> tracksWithCallSign(String callSign);

    /** Returns each foreign {@link #track} that has a position under such a name. */
    List<String> tracksNamed(Predicate<String> name);

    /** Returns the terminals whose last manual position is later than any place that they reported themselves. */
    Set<Serial> reportingByHand();

    Optional<Position> lastManual(Serial terminal);

    /** Returns each foreign vessel's last believable place, if that is since a moment. */
    List<Position> lastForeign(Instant since);

    /** Returns the name of a position's {@link #track}, which for a foreign one may have changed since it was published. */
    String trackOf(Position position);

    /** Returns the CFRs of a frame's positions. */
    List<String> vesselsOf(long frame);

    /** Returns the positions that a frame was the first to bring. */
    List<Position> ofFrame(long frame);
}
