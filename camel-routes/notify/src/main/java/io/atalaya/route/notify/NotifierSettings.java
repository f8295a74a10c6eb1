package io.atalaya.route.notify;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.config.MailAddresses;
import io.atalaya.api.config.Settings;
import io.atalaya.api.language.Language;
import io.atalaya.api.watch.Alert;
import io.atalaya.camel.runtime.BackOff;
import io.atalaya.camel.runtime.HttpTarget;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One {@code etc/atalaya.notify-NAME.cfg}.
 *
 * @param types empty for the usual ones
 * @param severity the least
 * @param digestFrom so many notices for one address at once go as one
 */
record NotifierSettings(
        List<String> addresses,
        boolean toOwners,
        @Nullable HttpTarget url,
        Set<String> types,
        Alert.Severity severity,
        Language language,
        int digestFrom,
        boolean dailyHash,
        BackOff retries) {

    private static final String OWNER = "owner";

    /** What the law has the centre tell a master. The rest could warn an offender. */
    private static final Set<String> USUAL_FOR_OWNERS = Set.of("silent", "manual-report-due");

    static NotifierSettings read(Settings settings) {
        List<String> to = Stream.of(settings.text("to", "").split("[,;\\s]+", -1))
                .filter(item -> !item.isEmpty())
                .distinct()
                .toList();
        HttpTarget url = HttpTarget.read(settings).orElse(null);
        if (to.isEmpty() == (url == null)) {
            throw new RefusedException("Set either to or url.");
        }
        List<String> addresses = to.stream()
                .filter(item -> !item.equalsIgnoreCase(OWNER))
                .map(item -> MailAddresses.parse("to", item))
                .toList();
        Set<String> types = Set.copyOf(settings.list("types", ""));
        return new NotifierSettings(
                url == null ? addresses : List.of(url.toString()),
                addresses.size() < to.size(),
                url,
                types,
                Words.parse(
                        Alert.Severity.class,
                        "severity",
                        settings.text("severity", types.isEmpty() ? "alarm" : "notice")),
                Words.parse(Language.class, "language", settings.text("language", "es")),
                settings.number("digestFrom", 10, 2, 1_000_000),
                settings.flag("dailyHash", false),
                new BackOff(settings.seconds("retrySeconds", 5), settings.seconds("longestRetrySeconds", 60)));
    }

    boolean tellsAddresses(Alert alert) {
        return !addresses.isEmpty()
                && alert.severity().compareTo(severity) >= 0
                && (types.isEmpty() || types.contains(alert.type()));
    }

    /** An alert with no terminal is about a link or a foreign vessel. */
    boolean tellsOwner(Alert alert) {
        return toOwners
                && alert.terminal() != null
                && alert.severity().compareTo(severity) >= 0
                && (types.isEmpty() ? USUAL_FOR_OWNERS : types).contains(alert.type());
    }
}
