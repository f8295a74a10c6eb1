package io.atalaya.watch.alerts;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Changes alerts inside one transaction. Most reports and most checks change nothing, so the watch judges them first with a
 * {@link #dryRun} book, away from the store's writer, and again for real only where that would have changed something.
 */
public final class AlertBook {
    private final Tables tables;
    private final Instant now;
    private final boolean dryRun;
    private final OpenAlerts open;
    private final Map<List<String>, List<StoredAlert>> caused = new HashMap<>();
    private @Nullable Long correction;
    private boolean changed;

    private AlertBook(OpenAlerts open, Instant now, boolean dryRun) {
        this.open = open;
        tables = open.tables();
        this.now = now;
        this.dryRun = dryRun;
    }

    public static AlertBook writing(Tables tables, Instant now) {
        return new AlertBook(new OpenAlerts(tables), now, false);
    }

    /** Writes nothing, and says whether {@code judge} tried to. */
    public static boolean dryRun(Tables tables, Instant now, Consumer<AlertBook> judge) {
        return dryRun(new OpenAlerts(tables), now, judge);
    }

    /** As above, with alerts that have been read already. */
    public static boolean dryRun(OpenAlerts open, Instant now, Consumer<AlertBook> judge) {
        AlertBook book = new AlertBook(open, now, true);
        judge.accept(book);
        return book.changed;
    }

    /** Makes the changes that {@code judge} asks for, and takes the writer only if there are any. They name the correction, if one is given. */
    public static void writeIfChanged(Store store, Instant now, @Nullable Long correction, Consumer<AlertBook> judge) {
        if (store.read(tables -> dryRun(tables, now, judge))) {
            store.change(tables -> judge.accept(writing(tables, now).following(correction)));
        }
    }

    /** Has each alert that it changes from now on name a correction. */
    public AlertBook following(@Nullable Long id) {
        correction = id;
        return this;
    }

    /** Says whether this is a dry run that has found a change, so that it need judge no more. */
    public boolean hasItsAnswer() {
        return dryRun && changed;
    }

    public Tables tables() {
        return tables;
    }

    public Instant now() {
        return now;
    }

    public List<StoredAlert> open(String subject) {
        return open.of(subject);
    }

    public List<StoredAlert> open(Serial terminal) {
        return open.of(terminal);
    }

    public List<StoredAlert> causedBy(String subject, Position cause) {
        String id = cause.id().toString();
        return caused.computeIfAbsent(
                List.of(subject, id), key -> AlertTable.of(tables).causedBy(subject, id));
    }

    /** Raises an alert whose cause lasts. */
    public void raise(String type, Finding finding, AlertCause cause) {
        raise(type, finding, cause, null);
    }

    public void raise(String type, Finding finding, AlertCause cause, @Nullable Instant ended) {
        Optional<Alert> withdrawn = correction == null
                ? Optional.empty()
                : AlertTable.of(tables)
                        .withdrawnAfterAcknowledgement(cause.subject(), type, finding.scope(), cause.time());
        amend(TrackedAlert.blank(type, finding, now, withdrawn), finding, cause, ended);
    }

    public void amend(StoredAlert alert, Finding finding, AlertCause cause, @Nullable Instant ended) {
        change(alert, tracked -> tracked.amend(finding, cause, ended));
    }

    /** Changes nothing if the alert has that end already. */
    public void setEnd(StoredAlert alert, @Nullable Instant ended) {
        if (!Objects.equals(ended, alert.alert().ended())) {
            change(alert, tracked -> tracked.setEnd(ended));
        }
    }

    /** Closes the alert of a state, which ends now. */
    public void close(StoredAlert alert, ClosedBecause why) {
        close(alert, why, now);
    }

    public void close(StoredAlert alert, ClosedBecause why, Instant ended) {
        change(alert, tracked -> tracked.close(why, now, ended));
    }

    /** Closes the alert of a track that has stopped, so that a fault which lasted ends with its last fix. */
    public void closeAtLastFix(StoredAlert alert, ClosedBecause why) {
        close(
                alert,
                why,
                Optional.ofNullable(alert.alert().ended())
                        .or(() -> tables.positions().track(alert.subject(), now, true, 1).stream()
                                .map(Position::effectiveTime)
                                .filter(alert.alert().opened()::isBefore)
                                .findFirst())
                        .orElse(alert.alert().opened()));
    }

    public void reopen(StoredAlert alert) {
        change(alert, TrackedAlert::reopen);
    }

    public void reopenAsIntermittent(StoredAlert alert, Finding finding) {
        change(alert, tracked -> {
            tracked.word(finding.sentence().get().then(StoredAlert.INTERMITTENT));
            tracked.reopen();
        });
    }

    /** Says anew what a state's alert is about, while that lasts. */
    public void reword(StoredAlert alert, Finding finding) {
        change(alert, tracked -> {
            Sentence sentence = finding.sentence().get();
            tracked.word(alert.isIntermittent() ? sentence.then(StoredAlert.INTERMITTENT) : sentence);
            tracked.setEnd(null);
        });
    }

    public void withdraw(StoredAlert alert) {
        withdraw(
                alert,
                correction == null
                        ? Sentence.keyed("alert.withdrawn")
                        : Sentence.keyed("alert.corrected").with("correction", correction));
    }

    public void withdraw(StoredAlert alert, Sentence why) {
        change(alert, tracked -> tracked.withdraw(now, why));
    }

    /** Gives an alert to another vessel. If it is open and named one, a copy replaces it, so that each one's people are told. */
    public void giveTo(StoredAlert stored, String subject, @Nullable String cfr) {
        Alert alert = stored.alert();
        if (alert.closed() != null || alert.cfr() == null) {
            change(stored, tracked -> tracked.giveTo(subject, cfr));
        } else {
            withdraw(stored);
            raise(
                    alert.type(),
                    new Finding(stored.scope(), alert.severity(), alert::sentence),
                    AlertCause.of(stored).ofVessel(subject, cfr),
                    alert.ended());
        }
    }

    /** It is a person's act, and so never part of a dry run. */
    public Alert acknowledge(StoredAlert alert, String by, String note) {
        return new TrackedAlert(tables, alert, null).acknowledge(by, note, now);
    }

    private void change(StoredAlert alert, Consumer<TrackedAlert> transition) {
        changed = true;
        if (!dryRun) {
            transition.accept(new TrackedAlert(tables, alert, correction));
            open.forget();
            caused.clear();
        }
    }
}
