package io.atalaya.api.access;

import io.atalaya.api.RefusedException;
import io.atalaya.api.evidence.Selection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The hash-chained trail of changes and commands. */
@ProviderType
public interface Audit {
    Stream<AuditEntry> entries(Selection selection);

    /** Records, as the {@link Actor}, an act that changed nothing in the database. */
    void record(String action, String subject, Map<String, ?> from, Map<String, ?> to);

    /**
     * Walks the whole chain.
     *
     * @param noted a hash written down earlier, which must still be in it; only this shows a tail cut off or rewritten
     * @return the newest entry
     * @throws RefusedException naming the first entry that does not follow from the one before
     */
    Optional<AuditEntry> verify(@Nullable String noted);
}
