package io.atalaya.api.register;

import io.atalaya.api.Serial;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The register as of a moment. A field has the value of the change entered last among those that held by then. What a terminal or
 * a vessel was first registered with covers all earlier time.
 */
@ProviderType
public interface RegisterHistory {
    /** Returns a terminal with the vessel, interval, status and equipment of then, and its model's settings under its own. It is to be read and never saved. */
    Optional<Terminal> terminalAt(Serial serial, Instant time);

    Optional<Vessel> vesselAt(String cfr, Instant time);

    Ownership ownerAt(String cfr, Instant time);

    /**
     * Returns a terminal's changes and its model's, in the order of entry: those that took effect in a period, and those entered
     * later that reach back into it. A null leaves that end open.
     */
    List<RegisterChange> changes(Serial serial, @Nullable Instant from, @Nullable Instant to);

    /** As for a terminal. A change of its owner's details is told as the field {@code owner} that became {@code (changed)}. */
    List<RegisterChange> changes(String cfr, @Nullable Instant from, @Nullable Instant to);

    /** Returns every vessel's changes of one particular, in the order of entry. */
    List<RegisterChange> vesselChanges(String field);

    /** Returns the changes of a vessel's owner with their details, which are for the admin role alone. */
    List<RegisterChange> ownerChanges(String cfr);

    /** Returns when the history starts, unless nothing has been recorded yet. Of earlier time it knows only the first values. */
    Optional<Instant> begins();
}
