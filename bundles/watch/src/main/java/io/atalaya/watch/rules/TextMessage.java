package io.atalaya.watch.rules;

import io.atalaya.api.watch.Alert;
import io.atalaya.store.WatchTable;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.stream.Stream;

/** A text from the vessel. Its alert stays open until somebody acknowledges it. */
final class TextMessage implements TerminalRule {
    @Override
    public String type() {
        return WatchTable.Unrequested.TEXT;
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
                                .map(open -> new Finding(open.scope(), Alert.Severity.NOTICE, open.alert()::detail)),
                        terminal
                                .facts()
                                .unrequested()
                                .getOrDefault(terminal.last().serial(), List.of())
                                .stream()
                                .filter(WatchTable.Unrequested::isText)
                                .map(text -> new Finding(
                                        Long.toString(text.id()),
                                        Alert.Severity.NOTICE,
                                        () -> "Sent at %s: %s".formatted(Fixes.seconds(text.carried()), text.act()))))
                .toList();
    }
}
