package io.atalaya.core;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.Authorizer;
import io.atalaya.core.spi.Bindings;
import io.atalaya.core.spi.SenderNames;
import io.atalaya.store.Tables;
import io.atalaya.store.Verdict;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One frame's way through its codec and the authorizer, keeping what was learnt before any refusal. */
final class Hearing {
    private static final Logger LOG = LoggerFactory.getLogger(Hearing.class);

    private final Frame frame;
    private @Nullable Envelope envelope;
    private @Nullable Terminal terminal;
    private @Nullable Accepted accepted;
    private @Nullable Refusal refusal;

    /** A frame that passed every check; {@code terminal} is null for a foreign vessel. */
    record Accepted(
            Frame frame, Envelope envelope, @Nullable Terminal terminal, Message message, Bindings bindings) {}

    private interface CodecCall<T> {
        T run() throws FrameException;
    }

    Hearing(Tables tables, Plugins plugins, Frame frame) {
        this.frame = frame;
        try {
            hear(tables, plugins);
        } catch (FrameException e) {
            refusal = e.refusal();
        }
    }

    private void hear(Tables tables, Plugins plugins) throws FrameException {
        Codec codec = plugins.codec(frame.carrier()).orElseThrow(() -> absent("codec for " + frame.carrier()));
        envelope = guarded(() -> codec.open(frame));
        Authorizer authorizer = plugins.authorizer().orElseThrow(() -> absent("authorization bundle"));
        Authorizer.Admission admission = authorizer.identify(tables, frame, requireNonNull(envelope));
        terminal = admission.terminal();
        admission.checkEnvelope();
        TerminalSettings settings = plugins.settings(tables, terminal);
        Message decoded = guarded(() -> codec.decode(frame, settings));
        admission.admit(decoded);
        accepted = new Accepted(frame, envelope, terminal, decoded, authorizer.bindings());
    }

    private static FrameException absent(String service) {
        return new FrameException(
                Reason.NO_CODEC, "The " + service + " is not running; the frame is replayed when it is.");
    }

    /** A frame that trips a codec's bug would otherwise be redelivered for ever, with the whole fleet behind it. */
    private <T> T guarded(CodecCall<T> call) throws FrameException {
        try {
            return requireNonNull(call.run());
        } catch (RuntimeException | LinkageError e) {
            LOG.error("The {} codec failed on a frame from {}", frame.carrier(), frame.link(), e);
            throw FrameException.malformed("The %s codec failed on it: %s".formatted(frame.carrier(), e));
        }
    }

    Verdict verdict() {
        Serial serial = terminal == null ? null : terminal.serial();
        return envelope == null
                ? new Verdict(Map.of(), null, null, refusal)
                : new Verdict(envelope.header(), SenderNames.of(envelope.sender()), serial, refusal);
    }

    Optional<Accepted> accepted() {
        return Optional.ofNullable(accepted);
    }
}
