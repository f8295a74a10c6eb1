package io.atalaya.evidence;

import io.atalaya.api.config.Settings;
import io.atalaya.api.config.StateFolder;
import io.atalaya.evidence.casefile.Signer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** {@code etc/atalaya.evidence.cfg}. */
record EvidenceSettings(
        Duration sealEvery, String centre, @Nullable Path keyStore, String password) {

    static EvidenceSettings read(Settings settings) {
        return new EvidenceSettings(
                Duration.ofMinutes(settings.number("sealMinutes", 60, 1, 1440)),
                settings.text("centre", ""),
                settings.path("keyStore").orElse(null),
                settings.text("keyStorePassword", ""));
    }

    Signer signer(Clock clock) throws IOException {
        return keyStore == null
                ? Signer.ofInstallation(StateFolder.ofInstallation(), clock.instant())
                : Signer.of(keyStore, password, clock.instant());
    }

    /** SealedHashes the password out. */
    @Override
    public String toString() {
        return "the settings of evidence";
    }
}
