package io.atalaya.api.watch;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ProviderType;

/** The watch's alerts. */
@ProviderType
public interface Alerts {
    /**
     * Lists alerts in the order in which they were raised. A period takes those that opened in it and, of one vessel or terminal, also
     * those whose cause lasted into it. A type that no alert has or can have is refused.
     */
    Stream<Alert> list(Selection selection, AlertFilter filter);

    Stream<Alert> list(Selection selection, boolean onlyOpen);

    /** Records that someone has seen to an alert, once. It stays open until its cause ends. */
    Alert acknowledge(long id, String by, String note);

    /** Pages in the order of raising. The selection's {@code latest} plays no part. */
    Slice<Alert> list(Selection selection, AlertFilter filter, Slice.Range range);

    Slice<Alert> list(Selection selection, boolean onlyOpen, Slice.Range range);

    Optional<Alert> find(long id);

    /** Returns every type that an alert can have, those of the carriers that are running included. */
    SortedSet<String> types();
}
