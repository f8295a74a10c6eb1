package io.atalaya.authorization;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.Authorizer;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Holds what a frame claims against what its terminal was bound to when it was sent. */
final class TerminalAdmission implements Authorizer.Admission {
    private final Ledger ledger;
    private final Terminal terminal;
    private final Envelope envelope;
    private final Instant sent;

    TerminalAdmission(Ledger ledger, Envelope envelope, Instant sent) {
        this.ledger = ledger;
        this.terminal = ledger.terminal();
        this.envelope = envelope;
        this.sent = sent;
    }

    @Override
    public Terminal terminal() {
        return terminal;
    }

    @Override
    public void checkEnvelope() throws FrameException {
        if (terminal.status() == Terminal.Status.SUSPENDED) {
            throw new FrameException(Reason.TERMINAL_SUSPENDED, "Terminal " + terminal.serial() + " is suspended.");
        }
        for (Identifier claim : envelope.claims()) {
            if (!awaitsFirstAddress(claim)) {
                check(claim);
            }
        }
    }

    @Override
    public void admit(Message message) throws FrameException {
        for (Identifier claim : message.claims()) {
            check(claim);
        }
        // Only a frame that proved its credential may choose the address.
        if (!message.claims().isEmpty()) {
            envelope.claims().stream()
                    .filter(this::awaitsFirstAddress)
                    .forEach(address -> ledger.open(Holding.of(address), Binding.State.ACTIVE, ledger.now()));
        }
    }

    /** A terminal registered with no address is bound to the one on which its first good report arrives. */
    private boolean awaitsFirstAddress(Identifier claim) {
        return claim.role() == Identifier.Role.ADDRESS
                && terminal.status() == Terminal.Status.ACTIVE
                && ofKind(claim).findAny().isEmpty();
    }

    private void check(Identifier claim) throws FrameException {
        List<Identifier> held = ofKind(claim)
                .filter(binding -> binding.inForceAt(sent))
                .map(Binding::identifier)
                .toList();
        if (held.contains(claim)) {
            return;
        }
        String bound = held.isEmpty()
                ? "no " + claim.label()
                : held.stream().map(Identifier::toString).collect(joining(" and "));
        String fact = "but terminal %s was bound to %s at %s.".formatted(terminal.serial(), bound, sent);
        throw switch (claim.role()) {
            case ADDRESS ->
                new FrameException(Reason.ADDRESS_MISMATCH, "The frame arrived on " + claim.value() + ", " + fact);
            case CREDENTIAL -> new FrameException(Reason.CIR_MISMATCH, "The frame carries " + claim + ", " + fact);
            case IDENTITY -> BindingAuthorizer.unknown("The frame names " + claim + ", " + fact);
        };
    }

    private Stream<Binding> ofKind(Identifier claim) {
        return terminal.bindings().stream()
                .filter(binding -> binding.identifier().kind().equals(claim.kind()));
    }
}
