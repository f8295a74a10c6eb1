package io.atalaya.evidence;

import io.atalaya.api.config.Setting;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.StateFolder;
import io.atalaya.api.config.Tls;
import io.atalaya.evidence.casefile.Signer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** {@code etc/atalaya.evidence.cfg}. */
record EvidenceSettings(
        Duration sealEvery, String centre, @Nullable Path keyStore, String password) {
    private static final Setting<Duration> SEAL = Setting.number(
                    "sealMinutes",
                    1,
                    1440,
                    "How often the frames and positions stored since the last seal are sealed into the audit trail.")
            .map(Duration::ofMinutes)
            .byDefault(60);
    private static final Setting<String> CENTRE =
            Setting.text("centre", "The centre's name, at the head of a case file's report.");
    private static final Setting<Path> KEY_STORE = Tls.KEY_STORE.describedAs(
            "A PKCS #12 file with the centre's own RSA or EC key and its certificate. Empty means a key that the installation makes for itself, in var/secrets/evidence.p12.");
    private static final Setting<String> PASSWORD = Tls.KEY_STORE_PASSWORD;

    static EvidenceSettings read(Settings settings) {
        return new EvidenceSettings(
                settings.get(SEAL),
                settings.find(CENTRE).orElse(""),
                settings.find(KEY_STORE).orElse(null),
                settings.find(PASSWORD).orElse(""));
    }

    Signer signer(Clock clock) throws IOException {
        return keyStore == null
                ? Signer.ofInstallation(StateFolder.ofInstallation(), clock.instant())
                : Signer.of(keyStore, password, clock.instant());
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return "the settings of evidence";
    }
}
