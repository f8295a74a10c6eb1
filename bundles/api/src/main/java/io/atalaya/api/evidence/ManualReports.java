package io.atalaya.api.evidence;

import io.atalaya.api.Fix;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.language.Sentence;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.osgi.annotation.versioning.ProviderType;

/** Takes the positions that a skipper gives by other means while the terminal has failed. */
@ProviderType
public interface ManualReports {
    /** Stores a position with the source {@code manual}, in a frame that says who entered it. */
    Receipt enter(Serial terminal, Fix fix, String by);

    /** Returns the id of the position that {@link #enter} stored, by which it can be withdrawn. */
    Optional<UUID> idOf(Receipt receipt);

    /** Says, in a sentence each, which recipients will not be sent such a position, and why. */
    List<String> warnings(Serial terminal, Fix fix);

    /** As {@link #warnings}, by key. */
    List<Sentence> warningSentences(Serial terminal, Fix fix);
}
