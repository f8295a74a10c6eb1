package io.atalaya.api.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import java.security.SecureRandom;

/** Random secrets, and the hashes that stand for them. At 256 bits they need no salt or slow hash. */
public final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    /** Returns 64 hex digits. */
    public static String fresh() {
        byte[] random = new byte[32];
        RANDOM.nextBytes(random);
        return Bytes.of(random).hex();
    }

    public static String hash(String secret) {
        return Bytes.of(secret.getBytes(UTF_8)).sha256().hex();
    }
}
