package io.atalaya.api.serial;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import java.util.List;

/**
 * How packets are wrapped on a terminal's serial port, which the order leaves to each maker. A maker's bundle registers
 * this as an OSGi service; for each download, the highest ranked one that serves the terminal is used.
 */
public interface Framing {
    /** The steps of order 3.3.7, in the order in which they come. */
    enum Type {
        HELLO,
        CHALLENGE,
        ANSWER,
        ACCEPTED,
        REFUSED,
        QUERY,
        DUMP,
        ERROR,
        END
    }

    /** How long the port has said nothing: not at all, a moment, or for good. */
    enum Silence {
        NONE,
        PAUSE,
        FINAL
    }

    /** Some of the bytes that a terminal sent. Between them, the arrivals hold every byte once. */
    sealed interface Arrival {
        Bytes wire();
    }

    /** A sound packet. */
    record Packet(Bytes wire, Type type, Bytes body) implements Arrival {}

    /** A packet that is not sound; {@code fault} completes "A frame ...", as in "failed its CRC". */
    record Damaged(Bytes wire, String fault) implements Arrival {}

    /** Bytes that are no packet at all. */
    record Noise(Bytes wire) implements Arrival {}

    /** Reads one download's stream, on one thread. */
    interface Reader {
        List<Arrival> read(Bytes more, Silence silence);
    }

    /** Says whether this is a terminal's framing; its serial starts with the maker's two digits and the model's one. */
    boolean serves(Serial terminal);

    Bytes wrap(Type type, Bytes body);

    Reader newReader();
}
