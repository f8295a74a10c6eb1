package io.atalaya.shell.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.atalaya.api.config.StateFolder;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.interfaces.RSAPublicKey;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes the key with which {@code bin/client} logs in as the installation's owner, so that no password need exist. */
@Component(immediate = true)
public final class OwnerKey {
    public OwnerKey() throws IOException, GeneralSecurityException {
        Path secret = StateFolder.ofInstallation().secretFile("owner.key");
        Path logins = Path.of(System.getProperty("karaf.etc"), "keys.properties");
        if (Files.exists(secret)) {
            return;
        }
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(3072);
        KeyPair pair = generator.generateKeyPair();
        // The public half first: a crash in between then leaves no private key, and the next start begins again.
        List<String> lines = new ArrayList<>(Files.readAllLines(logins, ISO_8859_1));
        lines.removeIf(line -> line.matches("owner *=.*"));
        lines.add("owner = " + inSshForm((RSAPublicKey) pair.getPublic()) + ",_g_:admingroup");
        Files.write(logins, lines, ISO_8859_1);
        Path draft = Files.createTempFile(secret.getParent(), "owner.key", ".new");
        String encoded = Base64.getMimeEncoder(64, new byte[] {'\n'})
                .encodeToString(pair.getPrivate().getEncoded());
        Files.writeString(
                draft,
                "-----BEGIN %s-----\n%s\n-----END %1$s-----\n".formatted("PRIVATE KEY", encoded),
                StandardOpenOption.WRITE,
                StandardOpenOption.SYNC);
        Files.move(draft, secret);
    }

    /** RFC 4253, 6.6. */
    private static String inSshForm(RSAPublicKey key) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        for (byte[] field : List.of(
                "ssh-rsa".getBytes(US_ASCII),
                key.getPublicExponent().toByteArray(),
                key.getModulus().toByteArray())) {
            out.writeInt(field.length);
            out.write(field);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
