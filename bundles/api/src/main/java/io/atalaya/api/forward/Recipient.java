package io.atalaya.api.forward;

import io.atalaya.api.Fix;
import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Corrections;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.language.Sentence;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** A state or body to which positions are forwarded. Its health has its backlog. */
@ProviderType
public interface Recipient extends HealthCheck {
    /** Returns its name in {@code vms:status}, such as {@code naf-neafc}. */
    String name();

    /** Lists its messages in the order queued, in one state or, given null, in any; the selection's times are the fixes'. */
    Stream<Forwarded> messages(Selection selection, Forwarded.@Nullable State state);

    /** Queues anew, under its present settings, what it should get of these positions, and returns how many. */
    int resend(Selection positions);

    /** Counts its messages that had a terminal's positions as they stood before a correction, if there are any. */
    Optional<Corrections.Misinformed> misinformed(Correction correction);

    /** Sets aside a message that waits, so that those behind it go. */
    void park(long id);

    /** Queues its parked and rejected messages again, to be written afresh, and returns how many. */
    int resendParked();

    /** Gives up a parked or rejected message or, given null, all of them, and returns how many. They stay on record. */
    int dismiss(@Nullable Long id, String reason);

    /** Says why a manual position of this terminal would be parked, if the recipient gets it and it would. */
    Optional<String> objection(Serial terminal, Fix fix);

    /** As {@link #objection}, by key. */
    Optional<Sentence> objectionSentence(Serial terminal, Fix fix);
}
