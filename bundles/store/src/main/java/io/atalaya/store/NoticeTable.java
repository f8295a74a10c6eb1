package io.atalaya.store;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.SentNotice;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who is to be told of each alert, and the letters that tell them. */
public interface NoticeTable {

    /** A notice from which more may follow. Once it has a letter, its state is the letter's. */
    record Unsettled(
            long id,
            SentNotice.Kind kind,
            long alert,
            boolean toOwner,
            String address,
            SentNotice.State state,
            Instant queued) {}

    /** A mail or a request. {@code id} is 0 until it is saved. */
    record Letter(long id, String uuid, String address, String subject, String body, Instant written, int attempts) {}

    /** How many letters wait, since when, and why the first of those that failed did. */
    record Backlog(
            long waiting,
            @Nullable Instant oldest,
            @Nullable String trouble) {}

    long lastAlert();

    /** Returns, of the alerts that have no notice of this notifier, those after an id and those that are open and unacknowledged. */
    List<StoredAlert> untold(String notifier, long afterAlert);

    /** Adds a notice, unless it is there already. */
    void add(
            String notifier,
            SentNotice.Kind kind,
            long alert,
            boolean toOwner,
            String address,
            SentNotice.State state,
            Instant now);

    /** Adds a waiting notice that is about no alert, and returns its id. */
    long addWithoutAlert(String notifier, SentNotice.Kind kind, String address, Instant now);

    /** Returns the waiting notices that have no letter, in the order of queuing. */
    List<Unsettled> unwritten(String notifier);

    /** Returns the notices of alerts that are muted, in an outage or have no address. */
    List<Unsettled> heldBack(String notifier);

    /** Returns the notices that have a letter and whose alerts have since closed. */
    List<Unsettled> ofClosedAlerts(String notifier);

    void setState(long id, SentNotice.State state, Instant now);

    void settle(long id);

    /** Removes a notice that has no letter. */
    void remove(long id);

    /** Saves the letter of these notices. Those that are all-clears are then settled. */
    void write(String notifier, List<Long> notices, Letter letter);

    /** Says whether an address has a letter that has failed to go, or has been written a digest since a moment. */
    boolean isBusy(String notifier, String address, Instant since);

    /** Returns the first waiting letters that are due, less those behind an earlier one to their address. */
    List<Letter> due(String notifier, Instant now, int most);

    /** {@code time} is when it was sent or given up, or when a waiting one is next due. */
    void recordAttempt(long letter, SentNotice.State state, Instant time, String detail);

    void hurry(String notifier);

    /** Gives each waiting letter this detail. */
    void explainWaiting(String notifier, String detail);

    Backlog backlog(String notifier);

    Listing<SentNotice> all(Selection selection, SentNotice.@Nullable State state);
}
