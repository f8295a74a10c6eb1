package io.atalaya.watch.rules;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Nothing has come since the terminal was polled. */
final class PollUnanswered implements TerminalRule {
    @Override
    public String type() {
        return "poll-unanswered";
    }

    @Override
    public Kind kind() {
        return Kind.SILENCE;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        Instant polled = since(terminal);
        return polled == null || terminal.wasHeardSince(polled)
                ? List.of()
                : List.of(new Finding(
                        Alert.Severity.WARNING,
                        () -> Sentence.keyed("alert.poll-unanswered").with("time", Fixes.seconds(polled))));
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return ClosedBecause.REPORTS_RESUMED;
    }

    /** An open alert remembers its poll for longer than the fleet's check does. */
    @Override
    public @Nullable Instant since(TerminalState terminal) {
        List<StoredAlert> open = terminal.open(type());
        return open.isEmpty()
                ? terminal.facts().polled().get(terminal.last().serial())
                : open.get(0).since();
    }
}
