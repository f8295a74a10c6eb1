package io.atalaya.api.config;

import io.atalaya.api.health.Health;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What a reader made of a configuration, with the certificate files as they were then.
 *
 * @param values from which it can be read again
 */
record ReadSettings<S>(
        S settings, Map<String, ?> values, List<String> ignoredKeys, List<CertificateWatch> certificates) {
    static <S> ReadSettings<S> of(Settings given, Function<Settings, S> reader) {
        S settings = reader.apply(given);
        return new ReadSettings<>(settings, given.values(), given.misspeltWithADot(), given.certificates());
    }

    /** Tells whether both say the same and name the same files, whatever those hold now. */
    boolean isLike(ReadSettings<S> other) {
        return settings.equals(other.settings) && files().equals(other.files());
    }

    private List<CertificateFile> files() {
        return certificates.stream().map(CertificateWatch::file).toList();
    }

    boolean hasChangedFiles() {
        return certificates.stream().anyMatch(CertificateWatch::hasChanged);
    }

    /** Looks at the files. A start loads them all, so one that is bad holds up the others. */
    boolean isRenewed(Instant now) {
        certificates.forEach(CertificateWatch::look);
        return certificates.stream().anyMatch(CertificateWatch::isReplaced)
                && certificates.stream().allMatch(file -> file.canBeLoaded(now));
    }

    Health withCertificates(Health claimed, Instant now) {
        Health health = certificates.stream()
                .flatMap(file -> file.daysLeft(now).stream())
                .min(Long::compare)
                .map(days -> claimed.withCount(Supervisor.CERTIFICATE_DAYS, days))
                .orElse(claimed);
        // One that is down already has said why, and that may be these very files.
        if (claimed.state() != Health.State.DOWN) {
            for (CertificateWatch file : certificates) {
                health = file.judge(health, now);
            }
        }
        return health;
    }

    /** Leaves the values out, which may hold secrets. */
    @Override
    public String toString() {
        return settings.toString();
    }
}
