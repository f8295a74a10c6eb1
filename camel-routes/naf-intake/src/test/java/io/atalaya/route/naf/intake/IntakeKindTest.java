package io.atalaya.route.naf.intake;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.TestCertificate;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.camel.runtime.HttpSteps;
import io.atalaya.camel.runtime.HttpTarget;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntakeKindTest {
    @Test
    void itShowsItsCertificateAndStoresNothingOfAnotherGatewaysTest(@TempDir Path folder) throws Exception {
        TestCertificate certificate = TestCertificate.selfSigned(folder);
        int port = Loopback.closedPort();
        Map<String, ?> values = Map.of(
                "port",
                port,
                "keyStore",
                certificate.keyStore(),
                "keyStorePassword",
                TestCertificate.PASSWORD,
                "senders",
                "FRA",
                "FRA.password",
                "right");
        assertThat(RecordedTest.of(new IntakeKind(), values))
                .singleElement()
                .asString()
                .startsWith("certificate: keyStore has the certificate of CN=own, valid until");

        List<Frame> stored = new CopyOnWriteArrayList<>();
        Ingest ingest = new Ingest() {
            @Override
            public CompletableFuture<Receipt> accept(Frame frame) {
                stored.add(frame);
                return CompletableFuture.completedFuture(new Receipt(1, false, null));
            }

            @Override
            public void rescue(Frame frame) {
                stored.add(frame);
            }

            @Override
            public Optional<String> obstacle() {
                return Optional.empty();
            }
        };
        HttpTarget us = Settings.read(
                        Map.of(
                                "url",
                                "https://127.0.0.1:" + port + "/{message}",
                                "trustStore",
                                certificate.pem(),
                                "username",
                                "FRA",
                                "password",
                                "right"),
                        HttpTarget::read)
                .orElseThrow();
        List<String> theirTest = CamelRuntime.tryOut(
                new IntakeRoute(
                        Settings.read(values, IntakeSettings::read), ingest, Clock.systemUTC(), Tally.forLink()),
                () -> RecordedTest.of(test -> HttpSteps.logIn(test, us)));

        assertThat(theirTest).last().asString().startsWith("login: It answered HTTP 200");
        assertThat(stored).isEmpty();
    }
}
