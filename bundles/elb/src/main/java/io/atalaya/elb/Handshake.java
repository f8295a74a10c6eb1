package io.atalaya.elb;

import io.atalaya.api.Bytes;
import org.bouncycastle.crypto.digests.MD5Digest;

/** The answers to a terminal's challenge (3.2.7, 3.3.7). MD5 is the order's choice, and serves for nothing else. */
public final class Handshake {
    public static final int CHALLENGE_BYTES = 128;

    private Handshake() {}

    public static Bytes withSecret(Bytes challenge, Bytes secret) {
        byte[] both = challenge.concat(secret).toArray();
        MD5Digest md5 = new MD5Digest();
        md5.update(both, 0, both.length);
        byte[] answer = new byte[md5.getDigestSize()];
        md5.doFinal(answer, 0);
        return Bytes.of(answer);
    }

    /** The order names no IV here; our reading is zero. */
    public static Bytes withKey(Bytes challenge, Bytes key) {
        return TripleDes.apply(key, Bytes.of(new byte[8]), challenge);
    }
}
