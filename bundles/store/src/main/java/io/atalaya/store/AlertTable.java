package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Alerts, open and closed. */
public interface AlertTable {
    /** Adds an alert that has no id yet, and otherwise updates it. Returns it as stored. */
    StoredAlert save(StoredAlert alert);

    Optional<StoredAlert> find(long id);

    List<StoredAlert> open(String subject);

    /** Returns the open alerts that name the terminals from one to another, whatever their subject. */
    List<StoredAlert> open(Serial first, Serial last);

    /** Returns the open alerts about links and foreign vessels. */
    List<StoredAlert> openWithoutTerminal();

    List<StoredAlert> causedBy(String subject, String cause);

    /** Returns a subject's alerts of one type that opened at a time or later and were not withdrawn, earliest first. */
    List<StoredAlert> since(String subject, String type, Instant time);

    long countOpen();

    Listing<Alert> all(Selection selection, boolean onlyOpen);
}
