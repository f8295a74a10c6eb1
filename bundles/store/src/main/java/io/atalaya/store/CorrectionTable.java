package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Selection;
import io.atalaya.store.sql.Listing;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The only way to change what is said of stored positions. Each correction is audited with all that it holds, and published, in the
 * transaction that makes it. {@link PositionTable} applies them.
 */
@ProviderType
public interface CorrectionTable {
    /**
     * Gives a vessel, or with null none, all of a terminal's positions since a moment.
     *
     * @return a correction for each track that lost some
     */
    List<Correction> move(Serial terminal, @Nullable String cfr, Instant since, @Nullable String reason, Instant now);

    /** Refuses a position that was not entered by hand, or is withdrawn already. */
    Correction withdraw(UUID position, String reason, Instant now);

    /** Gives a CFR to the positions of a foreign vessel that was reported without one between two times. */
    List<Correction> learnCfr(String callSign, String flag, String cfr, Instant from, Instant to, Instant now);

    boolean isWithdrawn(Serial terminal, UUID position);

    Optional<Correction> find(long id);

    /** Returns the first {@code limit} corrections after an id, in the order of entry. */
    List<Correction> after(long id, int limit);

    /** Returns, in the order of entry, the corrections that took positions of a period from a track or gave it some. */
    List<Correction> concerning(String track, Instant from, Instant to);

    /** Lists, in the order of entry, the corrections of a selection's terminal and vessel whose periods reach into its own. */
    Listing<Correction> all(Selection selection);

    /**
     * Holds each correction against its entry in the audit trail, and each corrected position against the corrections. Returns a
     * sentence for each kind of difference. It reads every corrected position, so it is not for the writer.
     */
    List<String> faults();
}
