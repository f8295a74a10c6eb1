package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Tls;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;

/** A self-signed certificate, made by the JDK's keytool, as a PKCS #12 file and as PEM. */
record Certificates(Path keyStore, Path pem) {
    static final String PASSWORD = "only-for-tests";

    static Certificates make(Path folder, String name, String subjectAltName) throws IOException, InterruptedException {
        return make(folder, name, subjectAltName, "-0d");
    }

    /** Makes one that lasts 90 days from {@code start}, as keytool writes that. */
    static Certificates make(Path folder, String name, String subjectAltName, String start)
            throws IOException, InterruptedException {
        Certificates made = new Certificates(folder.resolve(name + ".p12"), folder.resolve(name + ".pem"));
        made.keytool(
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=" + name,
                "-ext",
                "SAN=" + subjectAltName,
                "-startdate",
                start);
        made.keytool("-exportcert", "-rfc", "-file", made.pem.toString());
        return made;
    }

    SSLContext trusting(Certificates other) {
        return new Tls(keyStore, PASSWORD, other.pem).context();
    }

    private void keytool(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                keyStore.toString(),
                "-storepass",
                PASSWORD));
        command.addAll(List.of(arguments));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
}
