package io.atalaya.evidence;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tries the centre's key now and then, so that a wrong password or an expiry shows before a case file is wanted. */
final class KeyCheck {
    private static final Duration EVERY = Duration.ofMinutes(1);

    private @Nullable EvidenceSettings checked;
    private Instant next = Instant.MIN;
    private Optional<String> trouble = Optional.empty();

    synchronized Optional<String> trouble(EvidenceSettings settings, Clock clock) {
        if (!settings.equals(checked) || next.isBefore(clock.instant())) {
            checked = settings;
            next = clock.instant().plus(EVERY);
            try {
                settings.signer(clock);
                trouble = Optional.empty();
            } catch (IOException | RefusedException e) {
                trouble = Optional.of("No case file can be signed: " + Failures.describe(e));
            }
        }
        return trouble;
    }
}
