package io.atalaya.api.evidence;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Reason;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Reads what is stored. Streams run oldest first and fetch a page at a time, so they hold nothing open. */
@ProviderType
public interface Evidence {
    /** Lists positions by the time of their fix. */
    Stream<Position> positions(Selection selection);

    /** Returns the newest position that has a place and is not dated in the future, whichever arrived last. */
    Optional<Position> currentPosition(Serial terminal);

    /** Returns the {@link #currentPosition} of every terminal that has one. */
    Map<Serial, Position> currentPositions();

    /** Lists frames in order of arrival. */
    Stream<StoredFrame> frames(Selection selection);

    /** Lists the frames in quarantine for one reason or, given null, for any. */
    Stream<StoredFrame> quarantined(Selection selection, @Nullable Reason reason);

    Optional<StoredFrame> frame(long id);
}
