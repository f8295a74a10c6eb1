package io.atalaya.watch.rules;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.UnrequestedTable;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The terminal obeyed a command that the centre never sent. The alert lasts until a report is taken after it was raised. */
final class Unrequested implements TerminalRule {
    private static final Set<String> CHANGE_ITS_IDENTITY = Set.of("load", "delete");

    @Override
    public String type() {
        return "unrequested";
    }

    @Override
    public Kind kind() {
        return Kind.INCIDENT;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        Map<String, Finding> byKind = new TreeMap<>();
        terminal.open(type()).stream()
                .filter(open -> !terminal.heard().isAfter(open.alert().raised()))
                .forEach(open -> byKind.put(
                        open.scope(), new Finding(open.scope(), open.alert().severity(), open.alert()::sentence)));
        for (UnrequestedTable.Entry answer :
                terminal.facts().unrequested().getOrDefault(terminal.last().serial(), List.of())) {
            if (answer.isText()) {
                continue;
            }
            byKind.putIfAbsent(
                    answer.kind(),
                    new Finding(
                            answer.kind(),
                            CHANGE_ITS_IDENTITY.contains(answer.kind()) ? Alert.Severity.ALARM : Alert.Severity.WARNING,
                            () -> Sentence.keyed("alert.unrequested")
                                    .with("act", answer.act())
                                    .with("time", Fixes.seconds(answer.carried()))));
        }
        return List.copyOf(byKind.values());
    }

    /** The answer may have come late, and belongs to the vessel that carried the terminal when it was given. */
    @Override
    public @Nullable Instant since(TerminalState terminal) {
        return terminal.facts().unrequested().getOrDefault(terminal.last().serial(), List.of()).stream()
                .filter(answer -> !answer.isText())
                .map(UnrequestedTable.Entry::carried)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return ClosedBecause.CAUSE_ENDED;
    }
}
