package io.atalaya.watch.rules;

import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule about a terminal's present state. Its alert is open for as long as it finds something, and may open again. */
public interface TerminalRule {
    /** What a rule goes by. */
    enum Kind {
        /** Reports that have not come. It waits while the centre cannot hear the terminal. */
        SILENCE,
        /** The terminal's last report. */
        STATE,
        /** Frames that came. It is judged also for a suspended terminal, and its alert stays with the vessel. */
        INCIDENT
    }

    String type();

    Kind kind();

    List<Finding> judge(TerminalState terminal);

    /** Says why it no longer finds what an open alert tells of, while the terminal is watched and on the same vessel. */
    ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal);

    /** Returns when what it found began, if its alert must remember that. */
    default @Nullable Instant since(TerminalState terminal) {
        return null;
    }

    /** Says whether a new alert must replace one whose detail no longer holds, which then stays on record as it was. */
    default boolean isOutdated(StoredAlert alert, Finding finding) {
        return false;
    }

    /** Says whether an open alert takes the new wording when it finds the same matter under another key. */
    default boolean rewords() {
        return false;
    }
}
