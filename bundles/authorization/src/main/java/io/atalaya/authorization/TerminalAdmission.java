package io.atalaya.authorization;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.Authorizer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares the identifiers in a frame with those that its terminal was bound to when it was sent. */
final class TerminalAdmission implements Authorizer.Admission {
    private final BindingHistory history;
    private final Terminal terminal;
    private final Envelope envelope;
    private final Instant sent;

    TerminalAdmission(BindingHistory history, Envelope envelope, Instant sent) {
        this.history = history;
        this.terminal = history.terminal();
        this.envelope = envelope;
        this.sent = sent;
    }

    @Override
    public Terminal terminal() {
        return terminal;
    }

    @Override
    public void checkEnvelope() throws FrameException {
        for (Identifier claim : envelope.claims()) {
            if (!awaitsFirstAddress(claim)) {
                check(claim);
            }
        }
    }

    @Override
    public void admit(Message message) throws FrameException {
        for (Identifier claim : message.claims()) {
            if (message.notices().stream().noneMatch(this::refusesOurLoad)) {
                check(claim);
            }
        }
        message.notices().forEach(this::moveBinding);
        // Only a frame that proved its credential may choose the address.
        if (!message.claims().isEmpty() && terminal.status() == Terminal.Status.ACTIVE) {
            envelope.claims().stream()
                    .filter(this::awaitsFirstAddress)
                    .forEach(address -> history.open(
                            Holding.of(address), Binding.State.ACTIVE, sent.truncatedTo(ChronoUnit.SECONDS)));
        }
    }

    /** Such a frame carries a CIR that we do not know of, but proves itself by naming the one that we are loading. */
    private boolean refusesOurLoad(Notice notice) {
        return notice instanceof Notice.Conflict conflict
                && pending(conflict.refused(), Binding.State.LOADING, sent).isPresent();
    }

    /** Completes a pending load or deletion, even if the acknowledgement comes after its command has expired. */
    private void moveBinding(Notice notice) {
        if (notice instanceof Notice.Loaded loaded) {
            pending(loaded.identifier(), Binding.State.LOADING, loaded.time())
                    .ifPresent(binding -> history.amend(binding, binding.holding(), Binding.State.ACTIVE));
        } else if (notice instanceof Notice.Deleted deleted) {
            pending(deleted.identifier(), Binding.State.DELETING, deleted.time())
                    .ifPresent(binding -> history.close(binding, sent.truncatedTo(ChronoUnit.SECONDS)));
        }
    }

    /** Finds a binding that was already in a state in the minute in which the terminal spoke. */
    private Optional<Binding> pending(Identifier identifier, Binding.State state, Instant spoke) {
        return history.current(identifier)
                .filter(binding -> binding.state() == state
                        && !spoke.isBefore(binding.changed().truncatedTo(ChronoUnit.MINUTES)));
    }

    /** A terminal registered with no address is bound to the one on which its first good report arrives. */
    private boolean awaitsFirstAddress(Identifier claim) {
        return claim.role() == Identifier.Role.ADDRESS
                && terminal.status() != Terminal.Status.RETIRED
                && ofKind(claim)
                        .noneMatch(binding -> binding.isCurrent() || sent.isBefore(requireNonNull(binding.until())));
    }

    private void check(Identifier claim) throws FrameException {
        List<Identifier> held = ofKind(claim)
                .filter(binding -> binding.inForceAt(sent))
                .map(Binding::identifier)
                .toList();
        if (held.contains(claim)) {
            return;
        }
        Sentence mismatch = switch (claim.role()) {
            case ADDRESS -> Sentence.keyed("frame.wrong-address").with("address", claim.value());
            case CREDENTIAL -> Sentence.keyed("frame.wrong-credential").with("claim", claim);
            case IDENTITY -> Sentence.keyed("frame.wrong-identity").with("claim", claim);
        };
        Reason reason = switch (claim.role()) {
            case ADDRESS -> Reason.ADDRESS_MISMATCH;
            case CREDENTIAL -> Reason.CIR_MISMATCH;
            case IDENTITY -> Reason.UNKNOWN_TERMINAL;
        };
        Sentence bound = held.isEmpty() ? Sentence.keyed("bound.none").with("kind", claim.label()) : listed(held);
        throw new FrameException(
                reason,
                mismatch.with("terminal", terminal.serial())
                        .with("bound", bound)
                        .with("time", sent));
    }

    private static Sentence listed(List<Identifier> held) {
        return held.size() == 1
                ? Sentence.keyed("bound.one").with("identifier", held.get(0))
                : Sentence.keyed("bound.several")
                        .with("first", held.get(0))
                        .with("rest", listed(held.subList(1, held.size())));
    }

    private Stream<Binding> ofKind(Identifier claim) {
        return terminal.bindings().stream()
                .filter(binding -> binding.identifier().kind().equals(claim.kind()));
    }
}
