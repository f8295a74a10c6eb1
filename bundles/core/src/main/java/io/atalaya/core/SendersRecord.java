package io.atalaya.core;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.CarrierTime;
import io.atalaya.store.Tables;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the register said of a frame's terminal when the frame was sent.
 *
 * @param time null for a frame that comes on time, which today's record judges whatever our clock did before
 */
record SendersRecord(
        Tables tables, Terminal today, @Nullable Instant time) {
    /** For a frame that has just arrived, by a clock that is {@code offset} ahead of the carriers'. */
    static SendersRecord ofArrival(Tables tables, Terminal today, Frame frame, Envelope envelope, Duration offset) {
        Instant sent = CarrierTime.of(frame, envelope);
        return new SendersRecord(tables, today, isLate(sent, frame.received().minus(offset)) ? sent : null);
    }

    static SendersRecord ofStored(Tables tables, Terminal today, Frame frame, Envelope envelope) {
        Instant sent = CarrierTime.of(frame, envelope);
        return new SendersRecord(tables, today, isLate(sent, frame.received()) ? sent : frame.received());
    }

    /** Takes when its last change was entered. If that was before the frame was sent, today's record is the one of that time. */
    SendersRecord lastChanged(@Nullable Instant entered) {
        return time != null && entered != null && entered.isAfter(time) ? this : new SendersRecord(tables, today, null);
    }

    private static boolean isLate(Instant sent, Instant received) {
        return sent.plus(GatewayClock.TOLERANCE).isBefore(received);
    }

    /**
     * Says why a suspension keeps the frame out, if one does. Only a person replays a frame that is held as suspended, and after
     * a resume that lets it in.
     *
     * @param heldFor why it is in quarantine, if it is being replayed
     */
    Optional<Sentence> suspension(@Nullable Reason heldFor) {
        boolean now = today.status() == Terminal.Status.SUSPENDED;
        boolean neverJudged = heldFor == null || heldFor == Reason.NO_CODEC || heldFor == Reason.UNKNOWN_TERMINAL;
        boolean then = (time == null || heldFor == Reason.TERMINAL_SUSPENDED)
                ? now
                : Words.of(Terminal.Status.SUSPENDED)
                        .equals(tables.history()
                                .columnsSince(today, time)
                                .firstEntry()
                                .getValue()
                                .get("status"));
        if (then && now) {
            return Optional.of(Sentence.keyed("frame.suspended").with("terminal", today.serial()));
        }
        return then && neverJudged
                ? Optional.of(Sentence.keyed("frame.was-suspended")
                        .with("terminal", today.serial())
                        .with("time", requireNonNull(time)))
                : Optional.empty();
    }

    /**
     * Reads the frame with the settings of its time. If they refuse it they may have been a mistake, so today's are tried, and
     * then those from before a setting was first filled in. Today's refusal is the one that is told, since it can be acted on.
     */
    <T> T read(Plugins plugins, Reading<T> reading) throws FrameException {
        Map<String, String> current;
        List<Map<String, String>> past;
        try {
            current = plugins.models().applyTo(today).settings();
            past = time == null
                    ? List.of(current)
                    : tables.history().settingsAt(today, plugins.models().settingsOf(today.serial()), time);
        } catch (RefusedException badModel) {
            throw FrameException.malformed(badModel.sentence());
        }
        Set<Map<String, String>> candidates = new LinkedHashSet<>(List.of(past.get(0), current));
        candidates.addAll(past);
        FrameException refusal = null;
        for (Map<String, String> settings : candidates) {
            try {
                return reading.with(plugins.settings(tables, today.serial(), settings));
            } catch (FrameException refused) {
                if (settings.equals(current)) {
                    refusal = refused;
                    // It may well be encrypted, and must not be read as if it were clear.
                    if (refused.refusal().reason() == Reason.NO_KEY) {
                        break;
                    }
                }
            }
        }
        throw requireNonNull(refusal);
    }

    /** One try at a frame. It must change nothing if it throws. */
    interface Reading<T> {
        T with(TerminalSettings settings) throws FrameException;
    }
}
