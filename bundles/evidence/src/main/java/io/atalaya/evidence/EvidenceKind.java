package io.atalaya.evidence;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.Setting;
import io.atalaya.camel.runtime.HttpSteps;
import io.atalaya.evidence.casefile.Signer;
import java.nio.file.Path;
import java.time.Instant;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class EvidenceKind extends PartKind<EvidenceSettings> {
    public EvidenceKind() {
        super(
                "evidence",
                Count.ONE,
                "Seals and case files.",
                Setting.declaredIn(EvidenceSettings.class, TimestampSettings.class),
                EvidenceSettings::read);
    }

    @Override
    protected void check(String part, EvidenceSettings settings) {
        if (settings.keyStore() != null) {
            Signer.of(settings.keyStore(), settings.password()).validAt(Instant.now());
        }
    }

    @Override
    protected void test(EvidenceSettings settings, PartTest test) {
        Path keyStore = settings.keyStore();
        test.step(
                "key",
                () -> keyStore == null
                        ? "It signs with the installation's own key."
                        : Signer.of(keyStore, settings.password())
                                .validAt(Instant.now())
                                .describe());
        settings.timestamps().ifPresent(timestamps -> {
            HttpSteps.connect(test, timestamps.target());
            test.step(
                    "stamp",
                    () -> "It stamped random bytes at " + timestamps.authority().probe()
                            + ", with a certificate that timestampTrust vouches for.");
        });
    }
}
