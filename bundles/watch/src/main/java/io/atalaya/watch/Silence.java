package io.atalaya.watch;

import static java.time.ZoneOffset.UTC;

import io.atalaya.api.Event;
import io.atalaya.api.Times;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.Zones;
import io.atalaya.store.AlertRow;
import io.atalaya.store.Tables;
import io.atalaya.watch.AlertBook.Finding;
import java.time.Instant;
import java.time.Year;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How long one terminal has been quiet.
 *
 * @param last its newest live report, or null if it has never sent one
 */
record Silence(Terminal terminal, @Nullable Position last, WatchSettings settings, Instant now) {
    static final String OVERDUE = "overdue";
    static final String SILENT = "silent";
    static final String UNANSWERED = "poll-unanswered";

    /** The regulation has the device checked at the fourth case in a calendar year. */
    static final Set<String> TYPES = Set.of(OVERDUE, SILENT, UNANSWERED);

    private static final int CASES_BEFORE_A_CHECK = 4;

    Instant since() {
        return last != null
                ? last.report().fix().time()
                : terminal.bindings().stream()
                        .map(Binding::changed)
                        .min(Comparator.naturalOrder())
                        .orElse(now);
    }

    Instant nextDue() {
        return since().plus(settings.allowance(terminal, 1));
    }

    boolean isOverdue() {
        return now.isAfter(since().plus(settings.allowance(terminal, settings.missedIntervals())));
    }

    boolean isSilent() {
        return now.isAfter(since().plus(settings.silent())) && now.isAfter(nextDue());
    }

    boolean isSwitchedOff() {
        return last != null && last.report().event() == Event.POWER_OFF;
    }

    /** Says whether an open alert about silence has lost its cause. */
    boolean ends(AlertRow row) {
        if (terminal.status() != Terminal.Status.ACTIVE) {
            return terminal.status() == Terminal.Status.RETIRED || TYPES.contains(row.type);
        }
        if (row.type.equals(UNANSWERED)) {
            return wasHeardSince(Instant.parse(row.cause));
        }
        return (row.type.equals(OVERDUE) && !isOverdue()) || (row.type.equals(SILENT) && !isSilent());
    }

    boolean wasHeardSince(Instant time) {
        return last != null
                && !since().isBefore(time.truncatedTo(ChronoUnit.MINUTES).minusSeconds(60));
    }

    void raise(Tables tables, AlertBook book, Zones zones) {
        Optional<Zone> port = last != null && isSwitchedOff() ? ReportRules.portOf(last, zones) : Optional.empty();
        String quiet = (last == null ? "Never heard since it was registered at " : "Nothing since ") + since()
                + port.map(zone -> ", when it was switched off in " + zone.name())
                        .orElse(isSwitchedOff() ? ", when it was switched off outside any known port" : "")
                + ".";
        if (isOverdue()) {
            Alert.Severity severity = port.isPresent()
                    ? Alert.Severity.NOTICE
                    : isSwitchedOff() ? Alert.Severity.ALARM : Alert.Severity.WARNING;
            book.open(new Finding(
                    OVERDUE,
                    "",
                    since(),
                    severity,
                    quiet + " It should report every " + Times.format(settings.interval(terminal)) + "."));
        }
        if (isSilent()) {
            book.open(new Finding(
                    SILENT,
                    "",
                    since(),
                    port.isPresent() ? Alert.Severity.NOTICE : Alert.Severity.ALARM,
                    port.isPresent() ? quiet : quiet + caseOfTheYear(tables)));
        }
    }

    private String caseOfTheYear(Tables tables) {
        Year year = Year.from(now.atOffset(UTC));
        long cases = 1
                + tables
                        .alerts()
                        .since(
                                terminal.serial().digits(),
                                SILENT,
                                year.atDay(1).atStartOfDay().toInstant(UTC))
                        .stream()
                        .filter(row -> row.toAlert().severity() == Alert.Severity.ALARM)
                        .count();
        return " Case %d in %s%s"
                .formatted(cases, year, cases >= CASES_BEFORE_A_CHECK ? ": the device must be checked." : ".");
    }
}
