package io.atalaya.authorization;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.Authorizer;
import io.atalaya.core.spi.Bindings;
import io.atalaya.core.spi.CarrierTime;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Finds a frame's sender among the bindings in force when it was sent. */
@Component
public final class BindingAuthorizer implements Authorizer {

    private final Clock clock;

    @Activate
    public BindingAuthorizer(@Reference Clock clock) {
        this.clock = clock;
    }

    @Override
    public Admission identify(Tables tables, Frame frame, Envelope envelope) throws FrameException {

        Sender sender = envelope.sender();
        if (sender instanceof Sender.Foreign vessel) {
            return ForeignAdmission.of(tables, frame, vessel, envelope.header());
        }
        if (sender instanceof Sender.Centre centre) {
            return new CentreAdmission(frame, centre);
        }
        Terminal terminal = sender instanceof Sender.Holder holder
                ? holderOf(tables, holder.identity(), frame, envelope)
                : known(tables, ((Sender.Known) sender).serial());
        return new TerminalAdmission(
                new BindingHistory(tables, terminal, GatewayClock.carriersTime(clock)),
                envelope,
                sent(frame, envelope, terminal.bindings()));
    }

    @Override
    public Bindings bindings() {
        return new BindingKeeper(clock);
    }

    /** Returns the moment whose bindings judge a frame. */
    private Instant sent(Frame frame, Envelope envelope, List<Binding> history) {
        Instant sent = CarrierTime.of(frame, envelope);
        return CarrierTime.lastEditDatedAhead(
                        CarrierTime.given(frame, envelope).orElse(sent),
                        Collections.min(List.of(clock.instant(), GatewayClock.carriersTime(clock))),
                        history.stream()
                                .flatMap(binding -> Stream.of(binding.since(), binding.until()))
                                .filter(Objects::nonNull))
                .orElse(sent);
    }

    private static Terminal known(Tables tables, Serial serial) throws FrameException {
        return tables.terminals()
                .find(serial)
                .orElseThrow(
                        () -> unknown(Sentence.keyed("frame.unknown-serial").with("serial", serial)));
    }

    private Terminal holderOf(Tables tables, Identifier identity, Frame frame, Envelope envelope)
            throws FrameException {
        List<Terminal> holders = tables.terminals().everBoundTo(identity);
        List<Binding> history = holders.stream()
                .flatMap(holder -> holder.bindings().stream())
                .filter(binding -> binding.identifier().kind().equals(identity.kind())
                        && binding.identifier().value().equals(identity.value()))
                .sorted(Comparator.comparingLong(Binding::id))
                .toList();
        Instant sent = sent(frame, envelope, history);
        for (Binding binding : history) {
            if (binding.inForceAt(sent)) {
                return holders.stream()
                        .filter(holder -> holder.serial().equals(binding.terminal()))
                        .findFirst()
                        .orElseThrow();
            }
        }
        if (history.isEmpty()) {
            throw unknown(Sentence.keyed("frame.unregistered").with("identity", identity));
        }
        Binding latest = history.get(history.size() - 1);
        if (latest.since() != null && sent.isBefore(latest.since())) {
            throw unknown(Sentence.keyed("frame.held-later")
                    .with("identity", identity)
                    .with("time", sent)
                    .with("terminal", latest.terminal())
                    .with("since", latest.since()));
        }
        throw unknown(Sentence.keyed("frame.held-before")
                .with("identity", identity)
                .with("time", sent)
                .with("terminal", latest.terminal())
                .with("until", latest.until()));
    }

    static FrameException unknown(Sentence why) {
        return new FrameException(Reason.UNKNOWN_TERMINAL, why);
    }
}
