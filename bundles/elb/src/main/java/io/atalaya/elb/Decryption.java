package io.atalaya.elb;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Reason;
import org.jspecify.annotations.Nullable;

/** Reads encrypted data. Nothing in it shows a wrong key, so what reads it must tell a report from {@link Noise}. */
public final class Decryption {
    /** Reads decrypted bytes. */
    public interface Reading {
        Message read(Bytes plain) throws FrameException;
    }

    private Decryption() {}

    public static Message read(@Nullable Bytes key, Bytes iv, Bytes data, Reading reading) throws FrameException {
        if (key == null) {
            throw new FrameException(
                    Reason.NO_KEY, "The terminal encrypts, and the vault gives no key for it; see vms:key-import.");
        }
        try {
            return reading.read(TripleDes.apply(key, iv, data));
        } catch (FrameException e) {
            throw FrameException.malformed(
                    "After decryption: " + e.getMessage() + " The key or the cipher may be wrong.");
        }
    }
}
