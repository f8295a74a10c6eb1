package io.atalaya.watch.rules;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.UnrequestedTable;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.util.List;
import java.util.stream.Stream;

/** A text from the vessel. Its alert stays open until somebody acknowledges it. */
final class TextMessage implements TerminalRule {
    @Override
    public String type() {
        return UnrequestedTable.Entry.TEXT;
    }

    @Override
    public Kind kind() {
        return Kind.INCIDENT;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        return Stream.concat(
                        terminal.open(type()).stream()
                                .filter(open -> open.alert().acknowledged() == null)
                                .map(open -> new Finding(open.scope(), Alert.Severity.NOTICE, open.alert()::sentence)),
                        terminal
                                .facts()
                                .unrequested()
                                .getOrDefault(terminal.last().serial(), List.of())
                                .stream()
                                .filter(UnrequestedTable.Entry::isText)
                                .map(text -> new Finding(
                                        Long.toString(text.id()),
                                        Alert.Severity.NOTICE,
                                        () -> Sentence.keyed("alert.text")
                                                .with("time", Fixes.seconds(text.carried()))
                                                .with("text", text.act().detail()))))
                .toList();
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return ClosedBecause.ACKNOWLEDGED;
    }
}
