package io.atalaya.watch;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.AlertRow;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One subject's alerts inside one transaction. Each change goes to the bus with it. */
final class AlertBook {
    private final Tables tables;
    private final String subject;
    private final @Nullable Serial terminal;
    private final Instant now;
    private final List<AlertRow> open;

    /** An alert to open. No {@code cause} ever opens two of a type and scope. */
    record Finding(String type, String scope, Object cause, Alert.Severity severity, String detail) {}

    AlertBook(Tables tables, String subject, Instant now) {
        this.tables = tables;
        this.subject = subject;
        this.terminal = Serial.isValid(subject) ? new Serial(subject) : null;
        this.now = now;
        open = new ArrayList<>(tables.alerts().open(subject));
    }

    Optional<AlertRow> find(String type, String scope) {
        return open.stream()
                .filter(row -> row.type.equals(type) && row.scope.equals(scope))
                .findFirst();
    }

    /** Opens an alert, unless it is open already or this cause has had its alert. */
    void open(Finding finding) {
        if (find(finding.type(), finding.scope()).isPresent()
                || tables.alerts()
                        .wasOpened(
                                subject,
                                finding.type(),
                                finding.scope(),
                                finding.cause().toString())) {
            return;
        }
        AlertRow row = new AlertRow();
        row.subject = subject;
        row.terminal = terminal;
        row.type = finding.type();
        row.scope = finding.scope();
        row.cause = finding.cause().toString();
        row.severity = Words.of(finding.severity());
        row.detail = finding.detail();
        row.opened = now;
        publish(tables, row);
        open.add(row);
    }

    void close(Predicate<AlertRow> ended) {
        for (AlertRow row : open.stream().filter(ended).toList()) {
            row.closed = now;
            publish(tables, row);
            open.remove(row);
        }
    }

    void close(String type) {
        close(row -> row.type.equals(type));
    }

    /** Closes alerts whose cause may last, so that the same cause can open them again. */
    void setAside(Set<String> types) {
        open.stream().filter(row -> types.contains(row.type)).forEach(row -> row.cause += ", set aside as " + row.id);
        close(row -> types.contains(row.type));
    }

    static void publish(Tables tables, AlertRow row) {
        row.revision++;
        tables.alerts().save(row);
        tables.outbox().publish("vms.alerts", row.toAlert().fields());
    }
}
