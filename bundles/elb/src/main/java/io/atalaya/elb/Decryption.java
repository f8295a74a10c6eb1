package io.atalaya.elb;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.TerminalSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads encrypted data, and guards against the noise of a wrong key passing for a report. */
public final class Decryption {
    /** The terminal setting that chooses how the IV is made. A terminal without it does not encrypt. */
    public static final String CIPHER = "cipher";

    private static final Duration MOST_AHEAD = Duration.ofDays(1);
    private static final Duration MOST_BEHIND = Duration.ofDays(31);
    private static final Duration MOST_BEHIND_AFTER_A_FAULT = Duration.ofDays(366);
    private static final Set<Event> TOLD_ON_RECOVERY =
            Set.of(Event.POWER_LOST, Event.ANTENNA_DISCONNECTED, Event.ANTENNA_BLOCKED);

    /** Reads decrypted bytes. */
    public interface Reading {
        Message read(Bytes plain) throws FrameException;
    }

    private Decryption() {}

    /** Decrypts data that a carrier took at {@code sent}, and reads it. */
    public static Message read(TerminalSettings terminal, Bytes iv, Bytes data, @Nullable Instant sent, Reading reading)
            throws FrameException {
        Bytes key = terminal.key();
        if (key == null) {
            throw new FrameException(
                    Reason.NO_KEY, "The terminal encrypts, and the vault gives no key for it; see vms:key-import.");
        }
        try {
            Message message = reading.read(TripleDes.apply(key, iv, data));
            for (Report report : message.reports()) {
                if (sent != null) {
                    requireBelievable(report, sent);
                }
            }
            return message;
        } catch (FrameException e) {
            throw FrameException.malformed(
                    "After decryption: " + e.getMessage() + " The key or the cipher may be wrong.");
        }
    }

    private static void requireBelievable(Report report, Instant sent) throws FrameException {
        Instant time = report.fix().time();
        boolean mayBeOld = report.source() != Source.LIVE || TOLD_ON_RECOVERY.contains(report.event());
        if (time.isAfter(sent.plus(MOST_AHEAD))
                || time.isBefore(sent.minus(mayBeOld ? MOST_BEHIND_AFTER_A_FAULT : MOST_BEHIND))) {
            throw FrameException.malformed("The time %s is absurd in a message sent at %s.".formatted(time, sent));
        }
    }

    /** Reads the terminal file's {@code cipher} cell, in which {@code none} is the same as clearing it. */
    public static Enrolment enrol(Enrolment current, Map<String, String> cells, List<String> readings) {
        Map<String, String> cell = "none".equalsIgnoreCase(cells.get(CIPHER)) ? Map.of(CIPHER, "") : cells;
        return current.withSetting(CIPHER, cell, text -> {
            String reading = text.toLowerCase(Locale.ROOT);
            if (!readings.contains(reading)) {
                throw new RefusedException(
                        "cipher '%s' is not one of %s, none.".formatted(text, String.join(", ", readings)));
            }
            return reading;
        });
    }
}
