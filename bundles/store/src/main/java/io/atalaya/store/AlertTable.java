package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Alerts, open and closed. */
public interface AlertTable {
    /** Adds an alert that has no id yet, and otherwise updates it. Returns it as stored. */
    StoredAlert save(StoredAlert alert);

    Optional<StoredAlert> find(long id);

    List<StoredAlert> open(String subject);

    /** Returns the open alerts of some types, for the terminals from one to another. */
    List<StoredAlert> open(Set<String> types, Serial first, Serial last);

    boolean wasOpened(String subject, String type, String scope, String cause);

    List<StoredAlert> since(String subject, String type, Instant time);

    long countOpen();

    Listing<Alert> all(Selection selection, boolean onlyOpen);
}
