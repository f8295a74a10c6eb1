package io.atalaya.watch.rules;

import io.atalaya.api.Times;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.List;

/** The terminal has missed its reports. */
public final class Overdue implements TerminalRule {
    public static final String TYPE = "overdue";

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
        if (!terminal.isPast(terminal.heard(), terminal.untilOverdue())) {
            return List.of();
        }
        Silence silence = new Silence(terminal);
        Alert.Severity severity = silence.isInPort() || silence.isOrdered()
                ? Alert.Severity.NOTICE
                : terminal.isSwitchedOff() ? Alert.Severity.ALARM : Alert.Severity.WARNING;
        return List.of(new Finding(
                severity,
                () -> silence.isOrdered()
                        ? silence.describe()
                        : silence.describe()
                                .then(Sentence.keyed("alert.should-report")
                                        .with(
                                                "interval",
                                                Times.format(terminal.settings().interval(terminal.last()))))));
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return terminal.whySilenceEnded(alert);
    }

    @Override
    public Instant since(TerminalState terminal) {
        return terminal.heard();
    }
}
