package io.atalaya.forwarding;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.language.Sentence;
import io.atalaya.core.spi.AnswerHandler;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Moves a forwarded message on by what its recipient says of it, in a frame of its own. */
@Component
public final class RecipientAnswers implements AnswerHandler {
    /** It is offered only once its tables are there. */
    @Reference(target = ForwardingSchema.READY)
    @Nullable
    Store prerequisite;

    @Override
    public void apply(Tables tables, Sender.Centre centre, Notice.Answered answer, Instant now) throws FrameException {
        ForwardTable forwards = ForwardTable.of(tables);
        Forwarded message = answered(tables, centre, answer.reference());
        Forwarded.State state = message.state();
        boolean repeat = answer.outcome() == Notice.Answered.Outcome.REPEAT;
        if (state == Forwarded.State.REPLACED
                || state == Forwarded.State.DISMISSED
                || (repeat && isAnswered(message))) {
            return;
        }
        // An attempt is counted when it ends, and an answer may overtake that.
        boolean retried = message.attempts() + (state == Forwarded.State.WAITING ? 1 : 0) > 1;
        if (repeat && retried) {
            forwards.recordAnswer(
                    message, Forwarded.State.ACCEPTED, "The recipient had it from an earlier attempt.", now);
        } else {
            boolean accepted = answer.outcome() == Notice.Answered.Outcome.ACCEPTED;
            forwards.recordAnswer(
                    message, accepted ? Forwarded.State.ACCEPTED : Forwarded.State.REJECTED, answer.detail(), now);
        }
    }

    /** Two recipients with one code use the same record numbers, as does one whose file is renamed. */
    private static Forwarded answered(Tables tables, Sender.Centre centre, String reference) throws FrameException {
        List<Forwarded> named = ForwardTable.of(tables).referredToAs(reference, centre.code());
        List<Forwarded> candidates = named.size() > 1
                ? named.stream()
                        .filter(message -> !isAnswered(message)
                                && !RecipientTable.of(tables, message.recipient())
                                        .isRemoved())
                        .toList()
                : named;
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        throw new FrameException(
                Reason.UNKNOWN_TERMINAL,
                !named.isEmpty()
                        ? Sentence.keyed("frame.ambiguous-reference")
                                .with("reference", reference)
                                .with(
                                        "recipients",
                                        named.stream()
                                                .map(Forwarded::recipient)
                                                .sorted()
                                                .collect(joining(", ")))
                        : centre.code() == null
                                ? Sentence.keyed("frame.unknown-reference-anywhere")
                                        .with("reference", reference)
                                : Sentence.keyed("frame.unknown-reference")
                                        .with("centre", centre.code())
                                        .with("reference", reference));
    }

    private static boolean isAnswered(Forwarded message) {
        return message.state() == Forwarded.State.ACCEPTED || message.state() == Forwarded.State.REJECTED;
    }
}
