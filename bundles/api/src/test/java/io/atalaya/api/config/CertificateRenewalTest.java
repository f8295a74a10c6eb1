package io.atalaya.api.config;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.health.Health;
import io.atalaya.api.health.Health.State;
import io.atalaya.api.health.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A supervised HTTPS server, which knows nothing of renewals. */
class CertificateRenewalTest {
    private static TestCertificate expiring;
    private static TestCertificate renewed;
    private static TestCertificate expired;

    private final AtomicInteger starts = new AtomicInteger();
    private final Supervisor<Tls> supervisor = new Supervisor<>("door", Tls::ofClient, this::serve);
    private volatile int port;

    @TempDir
    private Path folder;

    @BeforeAll
    static void makeCertificates(@TempDir Path made) throws Exception {
        expiring = TestCertificate.selfSigned(made, "csp", 29);
        renewed = TestCertificate.selfSigned(made, "csp", 30);
        expired = TestCertificate.selfSigned(made, "old", -2);
    }

    @AfterEach
    void stop() {
        supervisor.close();
    }

    @Test
    void aRenewedKeyStoreIsServedAndABadOneIsNot() throws Exception {
        Path file = Files.copy(expiring.keyStore(), folder.resolve("csp.p12"));
        Map<String, Object> values = Map.of("keyStore", file, "keyStorePassword", TestCertificate.PASSWORD);
        supervisor.configure(values);
        awaitHealth(State.DEGRADED, "keyStore has the certificate of CN=csp, which expires at", 29);

        Files.write(file, Arrays.copyOf(Files.readAllBytes(renewed.keyStore()), 300));
        awaitHealth(State.DEGRADED, "The new file is not taken: keyStore cannot be read", 29);
        supervisor.configure(values);
        Files.copy(expired.keyStore(), file, REPLACE_EXISTING);
        awaitHealth(
                State.DEGRADED, "The new file is not taken: keyStore has the certificate of CN=old, which expired", 29);
        assertThat(handshakeTrusting(expiring)).startsWith("TLS: ");
        assertThat(starts).hasValue(1);

        Files.copy(renewed.keyStore(), file, REPLACE_EXISTING);
        awaitHealth(State.UP, "Serving.", 30);
        assertThat(handshakeTrusting(renewed)).startsWith("TLS: ");
        assertThat(starts).hasValue(2);
    }

    @Test
    void anExpiredKeyStoreIsDownUntilItIsRenewed() throws Exception {
        Path file = Files.copy(expired.keyStore(), folder.resolve("csp.p12"));
        supervisor.configure(Map.of("keyStore", file, "keyStorePassword", TestCertificate.PASSWORD));
        awaitHealth(State.DOWN, "keyStore has the certificate of CN=old, which expired at", -2);

        Files.copy(renewed.keyStore(), file, REPLACE_EXISTING);
        awaitHealth(State.UP, "Serving.", 30);
    }

    @Test
    void aTrustedCertificateThatRunsOutDegradesUnlessItsSuccessorIsBesideIt() throws Exception {
        Path file = Files.writeString(folder.resolve("trusted.pem"), pem(expired) + pem(renewed));
        supervisor.configure(Map.of("trustStore", file));
        awaitHealth(State.DEGRADED, "trustStore has the certificate of CN=old, which expired at", -2);

        Files.writeString(file, pem(expiring) + pem(renewed).substring(0, 200));
        awaitHealth(State.DEGRADED, "The new file is not taken: trustStore cannot be read", -2);
        Files.writeString(file, pem(expiring) + pem(renewed));
        awaitHealth(State.UP, "Serving.", 30);
    }

    private static String pem(TestCertificate certificate) throws IOException {
        return Files.readString(certificate.pem());
    }

    private AutoCloseable serve(Tls tls) throws IOException {
        tls.check();
        starts.incrementAndGet();
        if (tls.keyStore() == null) {
            return () -> {};
        }
        Loopback.Web server = Loopback.https(new TestCertificate(tls.keyStore(), renewed.pem()), request -> 200);
        port = server.port();
        return server;
    }

    private String handshakeTrusting(TestCertificate certificate) {
        return RecordedTest.of(test -> new PeerSteps("127.0.0.1", port, Duration.ofSeconds(10))
                        .handshake(test, new Tls(null, "", certificate.pem())))
                .get(0);
    }

    private void awaitHealth(State state, String reason, long days) {
        await().untilAsserted(() -> {
            Health health = supervisor.health(new Tally(), tls -> "Serving.");
            assertThat(health.reason()).contains(reason);
            assertThat(health.state()).isEqualTo(state);
            assertThat(health.counts()).containsEntry("certificate-days", days);
        });
    }
}
