package io.atalaya.elb;

import io.atalaya.api.Bytes;
import org.bouncycastle.crypto.digests.MD5Digest;

/** The ways to answer a terminal's challenge (3.2.7, 3.3.7). MD5 is the order's choice, and serves for nothing else. */
public enum Handshake {
    /** The secret follows the challenge; a key encrypts it in output feedback, from a zero IV. */
    USUAL,
    /** For a secret: it comes before the challenge. */
    SECRET_FIRST,
    /** For a key: each block by itself. */
    ECB,
    /** For a key: chained blocks, from a zero IV. */
    CBC;

    public static final int CHALLENGE_BYTES = 128;

    public Bytes withSecret(Bytes challenge, Bytes secret) {
        byte[] both = (this == SECRET_FIRST ? secret.concat(challenge) : challenge.concat(secret)).toArray();
        MD5Digest md5 = new MD5Digest();
        md5.update(both, 0, both.length);
        byte[] answer = new byte[md5.getDigestSize()];
        md5.doFinal(answer, 0);
        return Bytes.of(answer);
    }

    public Bytes withKey(Bytes challenge, Bytes key) {
        return this == ECB || this == CBC
                ? TripleDes.encryptBlocks(key, challenge, this == CBC)
                : TripleDes.apply(key, Bytes.of(new byte[8]), challenge);
    }
}
