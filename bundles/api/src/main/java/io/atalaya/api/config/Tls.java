package io.atalaya.api.config;

import io.atalaya.api.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The settings {@code keyStore}, {@code keyStorePassword} and {@code trustStore}.
 *
 * @param keyStore a PKCS #12 file with our certificate and its key
 * @param trustStore a PEM file of the certificates to trust, in place of the JDK's
 */
public record Tls(
        @Nullable Path keyStore, String password, @Nullable Path trustStore) {
    /** Reads a server's settings, which have no {@code trustStore}. */
    public static Tls ofServer(Settings settings) {
        return new Tls(settings.path("keyStore").orElse(null), settings.text("keyStorePassword", ""), null);
    }

    public static Tls ofClient(Settings settings) {
        Tls own = ofServer(settings);
        return new Tls(own.keyStore, own.password, settings.path("trustStore").orElse(null));
    }

    public SSLContext context() {
        String reading = "keyStore";
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(
                    keyStore == null ? null : KeyStore.getInstance(keyStore.toFile(), password.toCharArray()),
                    password.toCharArray());
            reading = "trustStore";
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trustStore == null ? null : certificates(trustStore));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new RefusedException(reading + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static KeyStore certificates(Path file) throws GeneralSecurityException, IOException {
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null, null);
        try (InputStream in = Files.newInputStream(file)) {
            for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                trusted.setCertificateEntry("trusted-" + trusted.size(), certificate);
            }
        }
        return trusted;
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return "keyStore " + keyStore;
    }
}
