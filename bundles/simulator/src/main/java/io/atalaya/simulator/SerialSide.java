package io.atalaya.simulator;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.Handshake;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A terminal's end of the inspector's cable (order 3.3.7), in Atalaya's own framing. */
public final class SerialSide {
    public static final int CHALLENGE = 2;
    public static final int DUMP = 7;

    private static final int HELLO = 1;
    private static final int ANSWER = 3;
    private static final int ACCEPTED = 4;
    private static final int REFUSED = 5;
    private static final int QUERY = 6;
    private static final int ERROR = 8;
    private static final int END = 9;
    private static final Duration LOCKOUT = Duration.ofMinutes(3);

    private final Cabled terminal;
    private final Bytes secret;
    private final Clock clock;
    private final SecureRandom random = new SecureRandom();
    private volatile Instant lockedUntil = Instant.EPOCH;
    private volatile Handshake handshake = Handshake.USUAL;
    private volatile Cable cable = frame -> frame;

    /** What the cable does to each frame on its way out; throwing pulls it. */
    public interface Cable {
        Bytes carry(Bytes frame) throws IOException;
    }

    /** Makes the port of a terminal that has a 128-byte secret or, if it encrypts, a key. */
    public SerialSide(Cabled terminal, Bytes secretOrKey, Clock clock) {
        this.terminal = terminal;
        this.secret = secretOrKey;
        this.clock = clock;
    }

    public void use(Handshake variant) {
        handshake = variant;
    }

    public void use(Cable faulty) {
        cable = faulty;
    }

    /** Serves one inspector after another, until the input ends. */
    public void serve(InputStream input, OutputStream out) throws IOException {
        DataInputStream in = new DataInputStream(input);
        Bytes expected = null;
        boolean identified = false;
        for (int type = in.read(); type >= 0; type = in.read()) {
            Bytes body = Bytes.of(in.readNBytes(in.readUnsignedShort()));
            if (!frame(type, body).hex().endsWith("%04x".formatted(in.readUnsignedShort()))) {
                continue;
            }
            if (clock.instant().isBefore(lockedUntil)) {
                send(out, REFUSED, Bytes.EMPTY);
            } else if (type == HELLO) {
                identified = false;
                expected = challenge(out);
            } else if (type == ANSWER) {
                identified = body.equals(expected);
                lockedUntil = identified ? lockedUntil : clock.instant().plus(LOCKOUT);
                send(out, identified ? ACCEPTED : REFUSED, Bytes.EMPTY);
            } else if (type == QUERY && identified) {
                answer(out, body);
            }
        }
    }

    /** Sends a challenge, and returns its right answer. */
    private Bytes challenge(OutputStream out) throws IOException {
        byte[] bytes = new byte[Handshake.CHALLENGE_BYTES];
        random.nextBytes(bytes);
        Bytes challenge = Bytes.of(bytes);
        send(out, CHALLENGE, challenge);
        return secret.length() == 128 ? handshake.withSecret(challenge, secret) : handshake.withKey(challenge, secret);
    }

    private void answer(OutputStream out, Bytes query) throws IOException {
        try {
            List<Cabled.Reply> replies = terminal.answerOverCable(query, clock.instant());
            for (Cabled.Reply reply : replies) {
                send(out, reply.isError() ? ERROR : DUMP, reply.body());
            }
            if (!replies.get(0).isError()) {
                send(out, END, Bytes.EMPTY);
            }
        } catch (FrameException e) {
            throw new IOException("The query makes no sense", e);
        }
    }

    private void send(OutputStream out, int type, Bytes body) throws IOException {
        out.write(cable.carry(frame(type, body)).toArray());
        out.flush();
    }

    private static Bytes frame(int type, Bytes body) {
        Bytes framed =
                new BitWriter().put(type, 8).put(body.length(), 16).put(body).toBytes();
        int crc = 0xFFFF;
        for (int i = 0; i < framed.length(); i++) {
            // A byte at a time, by the polynomial's three taps.
            int mixed = (crc >> 8) ^ framed.at(i);
            mixed ^= mixed >> 4;
            crc = ((crc << 8) ^ (mixed << 12) ^ (mixed << 5) ^ mixed) & 0xFFFF;
        }
        return framed.concat(new BitWriter().put(crc, 16).toBytes());
    }
}
