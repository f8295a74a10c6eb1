package io.atalaya.watch;

import io.atalaya.api.watch.Alert;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** One subject's alerts inside one transaction. Each change goes to the bus with it. */
final class AlertBook {
    private final Tables tables;
    private final String subject;

    private final Instant now;
    private final List<TrackedAlert> open;

    /** An alert to open. No {@code cause} ever opens two of a type and scope. */
    record Finding(String type, String scope, Object cause, Alert.Severity severity, String detail) {}

    AlertBook(Tables tables, String subject, Instant now) {
        this.tables = tables;
        this.subject = subject;

        this.now = now;
        open = tables.alerts().open(subject).stream()
                .map(stored -> new TrackedAlert(tables, stored))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private boolean isOpen(String type, String scope) {
        return open.stream()
                .map(TrackedAlert::stored)
                .anyMatch(stored ->
                        stored.alert().type().equals(type) && stored.scope().equals(scope));
    }

    /** Opens an alert, unless it is open already or this cause has had its alert. */
    void open(Finding finding) {
        if (isOpen(finding.type(), finding.scope())
                || tables.alerts()
                        .wasOpened(
                                subject,
                                finding.type(),
                                finding.scope(),
                                finding.cause().toString())) {
            return;
        }
        open.add(TrackedAlert.opened(tables, subject, finding, now));
    }

    void close(Predicate<StoredAlert> ended) {
        take(ended).forEach(alert -> alert.close(now));
    }

    void close(String type) {
        close(stored -> stored.alert().type().equals(type));
    }

    /** Closes alerts whose cause may last, so that the same cause can open them again. */
    void setAside(Set<String> types) {
        take(stored -> types.contains(stored.alert().type())).forEach(alert -> alert.setAside(now));
    }

    private List<TrackedAlert> take(Predicate<StoredAlert> which) {
        List<TrackedAlert> taken =
                open.stream().filter(alert -> which.test(alert.stored())).toList();
        open.removeAll(taken);
        return taken;
    }
}
