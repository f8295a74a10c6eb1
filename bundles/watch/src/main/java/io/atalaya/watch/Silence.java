package io.atalaya.watch;

import static java.time.ZoneOffset.UTC;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.Times;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.Zones;
import io.atalaya.store.LastHeard;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.Tables;
import io.atalaya.watch.AlertBook.Finding;
import java.time.Instant;
import java.time.Year;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How long one terminal has been quiet. */
record Silence(LastHeard heard, WatchSettings settings, Instant now) {
    static final String OVERDUE = "overdue";
    static final String SILENT = "silent";
    static final String UNANSWERED = "poll-unanswered";

    static final Set<String> TYPES = Set.of(OVERDUE, SILENT, UNANSWERED);

    /** The regulation has the device checked at the fourth case in a calendar year. */
    private static final int CASES_BEFORE_A_CHECK = 4;

    Serial terminal() {
        return heard.schedule().serial();
    }

    boolean isActive() {
        return heard.schedule().status() == Terminal.Status.ACTIVE;
    }

    boolean wasEverHeard() {
        return heard.received() != null;
    }

    Instant since() {
        return requireNonNullElse(heard.since(), now);
    }

    Instant nextDue() {
        return since().plus(settings.allowance(heard.schedule(), 1));
    }

    boolean isOverdue() {
        return now.isAfter(since().plus(settings.allowance(heard.schedule(), settings.missedIntervals())));
    }

    boolean isSilent() {
        return now.isAfter(since().plus(settings.silent())) && now.isAfter(nextDue());
    }

    /** Says whether an open alert about silence has lost its cause. */
    boolean ends(StoredAlert row) {
        if (!isActive()) {
            return heard.schedule().status() == Terminal.Status.RETIRED
                    || TYPES.contains(row.alert().type());
        }
        if (row.alert().type().equals(UNANSWERED)) {
            return wasHeardSince(Instant.parse(row.cause()));
        }
        return (row.alert().type().equals(OVERDUE) && !isOverdue())
                || (row.alert().type().equals(SILENT) && !isSilent());
    }

    /** Says whether {@link #raise} would open an alert that is not among these. */
    boolean hasNews(List<StoredAlert> open, @Nullable Instant polled) {
        Predicate<String> isNew =
                type -> open.stream().noneMatch(row -> row.alert().type().equals(type));
        return (isOverdue() && isNew.test(OVERDUE))
                || (isSilent() && isNew.test(SILENT))
                || (polled != null && !wasHeardSince(polled) && isNew.test(UNANSWERED));
    }

    private boolean wasHeardSince(Instant time) {
        return wasEverHeard()
                && !since().isBefore(time.truncatedTo(ChronoUnit.MINUTES).minusSeconds(60));
    }

    void raise(Tables tables, AlertBook book, Zones zones, @Nullable Instant polled) {
        Optional<Zone> port = heard.switchedOff() ? ReportRules.portAt(heard.place(), zones) : Optional.empty();
        String quiet = (!wasEverHeard() ? "Never heard since it was registered at " : "Nothing since ") + since()
                + port.map(zone -> ", when it was switched off in " + zone.name())
                        .orElse(heard.switchedOff() ? ", when it was switched off outside any known port" : "")
                + ".";
        if (isOverdue()) {
            Alert.Severity severity = port.isPresent()
                    ? Alert.Severity.NOTICE
                    : heard.switchedOff() ? Alert.Severity.ALARM : Alert.Severity.WARNING;
            book.open(new Finding(
                    OVERDUE,
                    "",
                    since(),
                    severity,
                    quiet + " It should report every " + Times.format(settings.interval(heard.schedule())) + "."));
        }
        if (isSilent()) {
            book.open(new Finding(
                    SILENT,
                    "",
                    since(),
                    port.isPresent() ? Alert.Severity.NOTICE : Alert.Severity.ALARM,
                    port.isPresent() ? quiet : quiet + caseOfTheYear(tables)));
        }
        if (polled != null && !wasHeardSince(polled)) {
            book.open(new Finding(
                    UNANSWERED,
                    "",
                    polled,
                    Alert.Severity.WARNING,
                    "No report since it was polled at " + polled.truncatedTo(ChronoUnit.SECONDS) + "."));
        }
    }

    private String caseOfTheYear(Tables tables) {
        Year year = Year.from(now.atOffset(UTC));
        long cases = 1
                + tables
                        .alerts()
                        .since(
                                terminal().digits(),
                                SILENT,
                                year.atDay(1).atStartOfDay().toInstant(UTC))
                        .stream()
                        .filter(row -> row.alert().severity() == Alert.Severity.ALARM)
                        .count();
        return " Case %d in %s%s"
                .formatted(cases, year, cases >= CASES_BEFORE_A_CHECK ? ": the device must be checked." : ".");
    }
}
