package io.atalaya.store;

import io.atalaya.api.Serial;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the watch must remember and cannot work out from the evidence. */
public interface WatchTable {
    /**
     * An outage, for which terminals are not blamed.
     *
     * @param name a link's, a carrier's, or {@code *} for the whole gateway
     * @param began the first failure of a link that has kept failing
     * @param downSince its latest failure, or null once it is back
     * @param latestEnd how far a backlog that is still coming may put off {@code ends}
     */
    record Hold(String name, Instant began, @Nullable Instant downSince, Instant ends, Instant latestEnd) {
        public static final String GATEWAY = "*";

        /** Says whether it is the gateway's, a carrier's, or that of the link which brought a frame. */
        public boolean covers(String carrier, long frame, FrameTable frames) {
            return name.equals(GATEWAY)
                    || name.equals(carrier)
                    || frames.link(frame).equals(Optional.of(name));
        }
    }

    /** One node's word on one of its links or other parts. {@code carrier} is given by a link that is not named after it. */
    record LinkState(
            String name,
            boolean down,
            boolean standingBy,
            String reason,
            @Nullable String carrier) {
        public boolean carries(String wanted) {
            return name.startsWith(wanted + "-") || wanted.equals(carrier);
        }
    }

    /**
     * What a terminal sent unasked: an answer to a command that the centre never sent, or a text.
     *
     * @param act completes "The terminal ...", as in "deleted CIR 1"; or is the text
     */
    record Unrequested(long id, Serial terminal, Instant carried, String kind, String act) {
        public static final String TEXT = "text";

        public boolean isText() {
            return kind.equals(TEXT);
        }
    }

    Optional<Instant> lastCheck();

    void setLastCheck(Instant time);

    List<Hold> holds();

    void put(Hold hold);

    /** Returns the minutes to put back when a terminal leaves a zone that demands a shorter interval. */
    Optional<Integer> ownInterval(Serial terminal);

    void setOwnInterval(Serial terminal, @Nullable Integer minutes);

    /** Returns what the other nodes have reported since a moment. */
    List<LinkState> linksOfOthers(String node, Instant since);

    /** Replaces a node's report, and forgets those that are a day old. */
    void reportLinks(String node, List<LinkState> links, Instant time);

    /** Adds one under a new id. */
    void addUnrequested(Unrequested answer);

    /** Returns the oldest thousand. */
    List<Unrequested> unrequested();

    void remove(Unrequested answer);

    /** Notes that a terminal sent a report with no fresh time. Several within ten minutes count as one. */
    void heardStale(Serial terminal, Instant carried);
}
