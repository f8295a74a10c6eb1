package io.atalaya.watch.rules;

import static java.time.ZoneOffset.UTC;
import static java.util.Objects.requireNonNull;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;

/** The terminal has been quiet for so long that the master must be told. At sea, each such spell is a case. */
final class Silent implements TerminalRule {
    private static final String TYPE = "silent";

    /** The regulation has the device checked at the fourth case in a calendar year. */
    private static final int CASES_BEFORE_A_CHECK = 4;

    @Override
    public String type() {
        return TYPE;
    }

    @Override
    public Kind kind() {
        return Kind.SILENCE;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        WatchSettings settings = terminal.settings();
        if (!terminal.isPast(terminal.heard(), settings.untilDue(terminal.last()))) {
            return List.of();
        }
        Silence silence = new Silence(terminal);
        Duration allowed = silence.isInPort() ? settings.portSilent() : settings.silent();
        if (!terminal.isPast(terminal.heard(), allowed)) {
            return List.of();
        }
        boolean isACase = !silence.isInPort() && !silence.isOrdered() && terminal.isPast(silence.ownSince(), allowed);
        return List.of(
                isACase
                        ? new Finding(
                                Alert.Severity.ALARM, () -> silence.describe().then(caseOfTheYear(terminal)))
                        : new Finding(Alert.Severity.NOTICE, silence::describe));
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return terminal.whySilenceEnded(alert);
    }

    @Override
    public Instant since(TerminalState terminal) {
        return terminal.heard();
    }

    /** Alarms with no report between them are one spell, which counts in the year of its first. */
    private static Sentence caseOfTheYear(TerminalState terminal) {

        List<Instant> spells = new ArrayList<>();
        Instant lastAlarm = Instant.MIN;
        for (StoredAlert earlier :
                AlertTable.of(terminal.tables()).since(terminal.last().serial().digits(), TYPE, Instant.EPOCH)) {
            if (earlier.alert().severity() == Alert.Severity.ALARM) {
                if (requireNonNull(earlier.since()).isAfter(lastAlarm)) {
                    spells.add(earlier.alert().opened());
                }
                lastAlarm = earlier.alert().opened();
            }
        }
        if (terminal.heard().isAfter(lastAlarm)) {
            spells.add(terminal.now());
        }
        Year counted = Year.from(spells.get(spells.size() - 1).atOffset(UTC));
        long cases = spells.stream()
                .filter(first -> Year.from(first.atOffset(UTC)).equals(counted))
                .count();
        return (cases >= CASES_BEFORE_A_CHECK ? Sentence.keyed("alert.case-to-check") : Sentence.keyed("alert.case"))
                .with("cases", cases)
                .with("year", counted);
    }
}
