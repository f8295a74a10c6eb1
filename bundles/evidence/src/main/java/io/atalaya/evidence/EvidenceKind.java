package io.atalaya.evidence;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import io.atalaya.evidence.casefile.Signer;
import java.time.Instant;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class EvidenceKind extends PartKind<EvidenceSettings> {
    public EvidenceKind() {
        super(
                "evidence",
                Count.ONE,
                "Seals and case files.",
                Setting.declaredIn(EvidenceSettings.class),
                EvidenceSettings::read);
    }

    @Override
    protected void check(String part, EvidenceSettings settings) {
        if (settings.keyStore() != null) {
            Signer.of(settings.keyStore(), settings.password()).validAt(Instant.now());
        }
    }
}
