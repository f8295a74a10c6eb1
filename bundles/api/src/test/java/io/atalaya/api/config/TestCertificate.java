package io.atalaya.api.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** A certificate for the address 127.0.0.1 and no name, as a PKCS #12 file and as PEM. */
public record TestCertificate(Path keyStore, Path pem) {
    public static final String PASSWORD = "only-for-tests";

    public static TestCertificate selfSigned(Path folder) throws Exception {
        return selfSigned(folder, "own", 90);
    }

    /** Makes one that has some days left, and half a day more. With a negative number it has expired. */
    public static TestCertificate selfSigned(Path folder, String subject, int daysLeft) throws Exception {
        String name = subject + daysLeft;
        TestCertificate made = new TestCertificate(folder.resolve(name + ".p12"), folder.resolve(name + ".pem"));
        generate(
                made.keyStore,
                "-alias",
                "own",
                "-dname",
                "CN=" + subject,
                "-ext",
                "bc:c",
                "-startdate",
                "-10d+12H",
                "-validity",
                Integer.toString(10 + daysLeft));
        byte[] encoded = KeyStore.getInstance(made.keyStore.toFile(), PASSWORD.toCharArray())
                .getCertificate("own")
                .getEncoded();
        Files.writeString(made.pem, pem("CERTIFICATE", encoded));
        return made;
    }

    static String pem(String kind, byte[] encoded) {
        return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                .formatted(kind, Base64.getMimeEncoder().encodeToString(encoded));
    }

    /** Returns one that expired in 2020, whose PEM file is that of its issuer. */
    public TestCertificate issueExpired() throws Exception {
        Path file = Files.copy(keyStore, keyStore.resolveSibling("expired.p12"));
        generate(file, "-alias", "old", "-dname", "CN=old", "-signer", "own", "-startdate", "2020/06/15");
        KeyStore keys = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        keys.deleteEntry("own");
        try (OutputStream out = Files.newOutputStream(file)) {
            keys.store(out, PASSWORD.toCharArray());
        }
        return new TestCertificate(file, pem);
    }

    /** Returns settings that present it, and trust it. */
    public Tls tls() {
        return new Tls(keyStore, PASSWORD, pem);
    }

    private static void generate(Path keyStore, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", keyStore.toString()));
        command.addAll(List.of(
                ("-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -ext SAN=ip:127.0.0.1 -storepass " + PASSWORD)
                        .split(" ", -1)));
        command.addAll(List.of(options));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
}
