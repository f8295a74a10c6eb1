package io.atalaya.elb;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.language.Sentence;
import org.jspecify.annotations.Nullable;

/** Decrypts data and reads it. A wrong key gives random bytes and no error, so the reader must check for {@link Noise}. */
public final class Decryption {
    /** Reads decrypted bytes. */
    public interface Reading {
        Message read(Bytes plain) throws FrameException;
    }

    private Decryption() {}

    public static Message read(@Nullable Bytes key, Bytes iv, Bytes data, Reading reading) throws FrameException {
        if (key == null) {
            throw new FrameException(Reason.NO_KEY, Sentence.keyed("frame.no-key"));
        }
        try {
            return reading.read(TripleDes.apply(key, iv, data));
        } catch (FrameException e) {
            throw FrameException.malformed(Sentence.keyed("frame.after-decryption")
                    .with("why", withKeyHint(e.refusal().sentence())));
        }
    }

    /** The hint goes at the end of the innermost {@code why}, where clients of the HTTP API have always found it. */
    private static Sentence withKeyHint(Sentence refusal) {
        return refusal.arguments().get("why") instanceof Sentence inner
                ? refusal.with("why", withKeyHint(inner))
                : refusal.then(Sentence.keyed("frame.wrong-key"));
    }
}
