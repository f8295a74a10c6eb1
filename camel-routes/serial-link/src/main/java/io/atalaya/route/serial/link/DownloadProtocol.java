package io.atalaya.route.serial.link;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.Words;
import io.atalaya.api.health.Deadline;
import io.atalaya.api.serial.Framing;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state machine of a download by cable (order 3.3.7): handshake, query, then the memory. It does no input or output itself. */
final class DownloadProtocol {
    /** The terminal refused our answer, and has locked its port. */
    static final class LockedOutException extends RefusedException {
        private static final long serialVersionUID = 1L;

        LockedOutException() {
            super(
                    "The terminal refused the identification, and its port is locked for 3 minutes. Is it the terminal named, and its secret the right one?");
        }
    }

    private enum Stage {
        CHALLENGE("challenge"),
        VERDICT("verdict on the identification"),
        MEMORY("memory");

        private final String awaited;

        Stage(String awaited) {
            this.awaited = awaited;
        }
    }

    private final Framing framing;
    private final Framing.Reader reader;
    private final UnaryOperator<Bytes> answerer;
    private final Bytes query;
    private final SerialSettings settings;
    private final Clock clock;
    private final List<String> remarks = new ArrayList<>();

    private Stage stage = Stage.CHALLENGE;
    private Bytes outgoing;
    private Deadline nextByte;
    private Deadline nextPacket;
    private int noise;
    private volatile boolean over;
    private volatile @Nullable RefusedException trouble;

    DownloadProtocol(
            Framing framing, UnaryOperator<Bytes> answerer, Bytes query, SerialSettings settings, Clock clock) {
        this.framing = framing;
        this.answerer = answerer;
        this.query = query;
        this.settings = settings;
        this.clock = clock;
        reader = framing.newReader();
        outgoing = framing.wrap(Framing.Type.HELLO, Bytes.EMPTY);
        nextByte = Deadline.after(clock, settings.timeout());
        nextPacket = Deadline.after(clock, settings.longestFrame());
    }

    boolean goesOn() {
        return !over;
    }

    boolean wasAccepted() {
        return stage == Stage.MEMORY;
    }

    Optional<RefusedException> trouble() {
        return Optional.ofNullable(trouble);
    }

    List<String> remarks() {
        return Stream.concat(
                        noise == 0 ? Stream.empty() : Stream.of("Skipped " + noise + " bytes of noise before a frame."),
                        remarks.stream())
                .toList();
    }

    byte[] takeOutgoing() {
        Bytes bytes = outgoing;
        outgoing = Bytes.EMPTY;
        return bytes.toArray();
    }

    /** Takes what one read brought, and returns what must be stored. */
    List<Framing.Arrival> hear(byte[] bytes) {
        nextByte = bytes.length > 0 ? Deadline.after(clock, settings.timeout()) : nextByte;
        List<Framing.Arrival> evidence =
                sort(reader.read(Bytes.of(bytes), bytes.length > 0 ? Framing.Silence.NONE : Framing.Silence.PAUSE));
        if (!over && nextByte.hasPassed()) {
            evidence.addAll(breakOff("The terminal was silent for %s while we waited for its %s."
                    .formatted(Times.format(settings.timeout()), stage.awaited)));
        } else if (!over && nextPacket.hasPassed()) {
            evidence.addAll(breakOff("Only noise came while we waited for the terminal's %s; is it set to %d baud?"
                    .formatted(stage.awaited, settings.baud())));
        }
        return evidence;
    }

    /** Ends the download from our side, and returns what had come and must still be stored. */
    List<Framing.Arrival> breakOff(String why) {
        boolean wasOver = over;
        List<Framing.Arrival> evidence = sort(reader.read(Bytes.EMPTY, Framing.Silence.FINAL));
        if (!wasOver && !over) {
            stop(new RefusedException(
                    wasAccepted() || noise == 0
                            ? why
                            : why
                                    + " It sent %d bytes that were no frame; is it set to %d baud?"
                                            .formatted(noise, settings.baud())));
        }
        return evidence;
    }

    /** May be called from any thread. */
    void stop(RefusedException why) {
        if (trouble == null) {
            trouble = why;
        }
        over = true;
    }

    private List<Framing.Arrival> sort(List<Framing.Arrival> arrivals) {
        List<Framing.Arrival> evidence = new ArrayList<>();
        for (Framing.Arrival arrival : arrivals) {
            if (wasAccepted()
                    && !(arrival instanceof Framing.Packet packet
                            && packet.type() != Framing.Type.DUMP
                            && packet.type() != Framing.Type.ERROR)) {
                evidence.add(arrival);
            }
            if (arrival instanceof Framing.Packet packet) {
                nextPacket = Deadline.after(clock, settings.longestFrame());
                follow(packet);
            } else if (arrival instanceof Framing.Damaged damaged) {
                note(damaged);
            } else {
                noise += arrival.wire().length();
            }
        }
        return evidence;
    }

    private void note(Framing.Damaged damaged) {
        if (wasAccepted()) {
            remarks.add("A frame of %d bytes %s; it is in quarantine, and its records are missing."
                    .formatted(damaged.wire().length(), damaged.fault()));
        } else {
            stop(new RefusedException("A frame %s while we waited for the terminal's %s; check the cable."
                    .formatted(damaged.fault(), stage.awaited)));
        }
    }

    boolean lostFrames() {
        return !remarks.isEmpty();
    }

    private void follow(Framing.Packet packet) {
        Framing.Type type = packet.type();
        if (type == Framing.Type.REFUSED) {
            stop(new LockedOutException());
        } else if (stage == Stage.CHALLENGE && type == Framing.Type.CHALLENGE) {
            outgoing = framing.wrap(Framing.Type.ANSWER, answerer.apply(packet.body()));
            stage = Stage.VERDICT;
        } else if (stage == Stage.VERDICT && type == Framing.Type.ACCEPTED) {
            outgoing = framing.wrap(Framing.Type.QUERY, query);
            stage = Stage.MEMORY;
        } else if (stage == Stage.MEMORY && (type == Framing.Type.END || type == Framing.Type.ERROR)) {
            over = true;
        } else if (stage != Stage.MEMORY || type != Framing.Type.DUMP) {
            // Before the handshake such a frame is not stored, since the terminal is not yet identified.
            stop(new RefusedException("The terminal sent a frame of the type %s while we waited for its %s."
                    .formatted(Words.of(type), stage.awaited)));
        }
    }
}
