package io.atalaya.evidence;

import io.atalaya.api.config.Setting;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Tls;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code etc/atalaya.evidence.cfg}. */
record EvidenceSettings(
        Duration sealEvery,
        String centre,
        @Nullable Path keyStore,
        String password,
        Optional<TimestampSettings> timestamps) {
    private static final Setting<Duration> SEAL = Setting.number(
                    "sealMinutes",
                    1,
                    1440,
                    "How often the frames and positions stored since the last seal are sealed into the audit trail.")
            .map(Duration::ofMinutes)
            .byDefault(60);
    private static final Setting<String> CENTRE =
            Setting.text("centre", "The centre's name, at the head of a case file's report.");
    static final Setting<Path> KEY_STORE = Tls.KEY_STORE.describedAs(
            "A PKCS #12 file with the centre's own RSA or EC key and its certificate. Empty means a key that the installation makes for itself, in var/secrets/evidence.p12.");
    static final Setting<String> PASSWORD = Tls.KEY_STORE_PASSWORD;

    static EvidenceSettings read(Settings settings) {
        Tls key = Tls.ofSigner(settings);
        return new EvidenceSettings(
                settings.get(SEAL),
                settings.find(CENTRE).orElse(""),
                key.keyStore(),
                key.password(),
                TimestampSettings.read(settings));
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return "the settings of evidence";
    }
}
