package io.atalaya.ssh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.config.Secrets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.karaf.jaas.modules.Encryption;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;
import org.jspecify.annotations.Nullable;

/** Hashes the shell's passwords with bcrypt, and still checks the bare SHA-256 that release 1.0 wrote. */
final class SaltedPasswords implements Encryption {
    private static final int COST = 11;
    private static final Pattern BCRYPT = Pattern.compile("\\$2y\\$[12]\\d\\$[./A-Za-z0-9]{53}");
    private static final int SALT_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    @Override
    public String encryptPassword(String password) {
        byte[] salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        return OpenBSDBCrypt.generate(digest(password), salt, COST);
    }

    @Override
    public boolean checkPassword(@Nullable String password, @Nullable String hash) {
        if (password == null || hash == null) {
            return false;
        }
        // Karaf reads users.properties as ISO 8859-1, whatever an editor wrote.
        String asKarafReadIt = new String(password.getBytes(UTF_8), ISO_8859_1);
        return matches(password, hash) || (!asKarafReadIt.equals(password) && matches(asKarafReadIt, hash));
    }

    private static boolean matches(String password, String hash) {
        return BCRYPT.matcher(hash).matches()
                ? OpenBSDBCrypt.checkPassword(hash, digest(password))
                : MessageDigest.isEqual(
                        digest(password), hash.toLowerCase(Locale.ROOT).getBytes(US_ASCII));
    }

    /** Bcrypt reads only 72 bytes, so it is given the password's SHA-256 in hex. */
    private static byte[] digest(String password) {
        return Secrets.hash(password).getBytes(US_ASCII);
    }
}
