package io.atalaya.core;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.store.ForwardTable;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.List;

/** Moves a forwarded message on by what its recipient says of it, in a frame of its own. */
final class RecipientAnswers {
    private RecipientAnswers() {}

    static void apply(Tables tables, Sender.Centre centre, Notice.Answered answer, Instant now) throws FrameException {
        ForwardTable forwards = tables.forwards();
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
                    message.id(), Forwarded.State.ACCEPTED, "The recipient had it from an earlier attempt.", now);
        } else {
            boolean accepted = answer.outcome() == Notice.Answered.Outcome.ACCEPTED;
            forwards.recordAnswer(
                    message.id(), accepted ? Forwarded.State.ACCEPTED : Forwarded.State.REJECTED, answer.detail(), now);
        }
    }

    /** Two recipients with one code use the same record numbers, as does one whose file is renamed. */
    private static Forwarded answered(Tables tables, Sender.Centre centre, String reference) throws FrameException {
        List<Forwarded> named = tables.forwards().referredToAs(reference, centre.code());
        List<Forwarded> candidates = named.size() > 1
                ? named.stream()
                        .filter(message -> !isAnswered(message)
                                && tables.notes()
                                        .get(ForwardTable.removed(message.recipient()))
                                        .isEmpty())
                        .toList()
                : named;
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        throw new FrameException(
                Reason.UNKNOWN_TERMINAL,
                named.isEmpty()
                        ? "No message to %s has the reference %s."
                                .formatted(requireNonNullElse(centre.code(), "any centre"), reference)
                        : "The reference %s fits a message of each of %s."
                                .formatted(
                                        reference,
                                        named.stream()
                                                .map(Forwarded::recipient)
                                                .sorted()
                                                .collect(joining(", "))));
    }

    private static boolean isAnswered(Forwarded message) {
        return message.state() == Forwarded.State.ACCEPTED || message.state() == Forwarded.State.REJECTED;
    }
}
