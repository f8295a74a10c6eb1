package io.atalaya.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Seals values with AES-GCM, each bound to its name so that one terminal's cannot be passed off as another's. */
final class MasterKey {
    private static final String FILE = "master.key";
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final StateFolder state;
    private final SecureRandom random = new SecureRandom();
    private volatile @Nullable SecretKey key;

    MasterKey(StateFolder state) {
        this.state = state;
    }

    /** The key is made by the first seal and never by a read, so that a missing one can still be restored. */
    Bytes seal(String name, Bytes value) {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        try {
            return Bytes.of(nonce).concat(run(Cipher.ENCRYPT_MODE, name, Bytes.of(nonce), value));
        } catch (GeneralSecurityException | IOException | RefusedException e) {
            throw new RefusedException("Cannot use var/secrets/" + FILE + ": " + Failures.describe(e), e);
        }
    }

    Optional<Bytes> unseal(String name, Bytes sealed) {
        try {
            if (sealed.length() < NONCE_BYTES || isMissing()) {
                return Optional.empty();
            }
            return Optional.of(run(
                    Cipher.DECRYPT_MODE,
                    name,
                    sealed.slice(0, NONCE_BYTES),
                    sealed.slice(NONCE_BYTES, sealed.length())));
        } catch (GeneralSecurityException | IOException | RefusedException e) {
            return Optional.empty();
        }
    }

    Optional<String> fingerprint(String text) {
        try {
            if (isMissing()) {
                return Optional.empty();
            }
            Mac mac = Mac.getInstance("HmacSHA256");
            // A key of its own, so that the master key has one use.
            mac.init(new SecretKeySpec(Bytes.of(key().getEncoded()).sha256().toArray(), "HmacSHA256"));
            return Optional.of(Bytes.of(mac.doFinal(text.getBytes(UTF_8))).hex());
        } catch (GeneralSecurityException | IOException | RefusedException e) {
            return Optional.empty();
        }
    }

    private boolean isMissing() throws IOException {
        return key == null && Files.notExists(state.secretFile(FILE));
    }

    private SecretKey key() throws IOException {
        SecretKey known = key;
        if (known == null) {
            known = new SecretKeySpec(Bytes.fromHex(state.secret(FILE)).toArray(), "AES");
            key = known;
        }
        return known;
    }

    private Bytes run(int mode, String name, Bytes nonce, Bytes input) throws GeneralSecurityException, IOException {

        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key(), new GCMParameterSpec(TAG_BITS, nonce.toArray()));
        cipher.updateAAD(name.getBytes(UTF_8));
        return Bytes.of(cipher.doFinal(input.toArray()));
    }
}
