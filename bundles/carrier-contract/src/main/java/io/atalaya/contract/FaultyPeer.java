package io.atalaya.contract;

import java.io.IOException;
import java.util.Random;

/** A part's peer on loopback, which a {@link PartContract} makes misbehave. */
public interface FaultyPeer extends AutoCloseable {
    /** How a peer misbehaves. */
    enum Fault {
        HANGS,
        REFUSES,
        TALKS_RUBBISH
    }

    void begin(Fault fault) throws IOException;

    /** Behaves again. */
    void end() throws IOException;

    @Override
    void close() throws IOException;

    /** Returns bytes that no protocol takes, in lines, and always the same. */
    static byte[] rubbish() {
        byte[] bytes = new byte[600];
        new Random(3238).nextBytes(bytes);
        for (int end = 59; end < bytes.length; end += 60) {
            bytes[end] = '\n';
        }
        return bytes;
    }
}
