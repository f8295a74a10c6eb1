package io.atalaya.forwarding;

import static java.time.ZoneOffset.UTC;

import io.atalaya.store.Epoch;
import io.atalaya.store.sql.Statements;
import java.time.Duration;

/**
 * The record numbers that a recipient may have been sent in the period that a restore lost. It would take one that came again for a
 * repeat. They have only six digits, so they cannot jump as ids do.
 */
record ForgottenNumbers(Statements sql, String recipient, Epoch epoch) {
    static final String COUNTERS = "select recipient || '/' || year, last_number from forward_number";

    /** For the seconds between the last copy of a counter and the loss. */
    private static final int MARGIN = 1000;
    /** For a backlog or a resend, which go faster than the usual rate. */
    private static final int BURST = 9000;

    private static final int BURST_A_SECOND = 10;
    /** Half of all the numbers: a longer skip would come round to those that were sent before the backup. */
    private static final int LONGEST_SKIP = 500_000;

    private static final int SAMPLE = 20_000;
    private static final Duration SHORTEST_SAMPLE = Duration.ofHours(1);

    /** The copy of the counter is exact, but a new machine has none and one node's may be stale. So an estimate applies too. */
    int skipFrom(int last, int year) {
        long copied = epoch.counter(ForwardingSchema.NAME, recipient + "/" + year);
        long estimated = year <= epoch.began().atOffset(UTC).getYear() ? last + mostSent() : last;
        return Math.toIntExact(copied == 0 ? estimated : Math.max(estimated, copied + MARGIN));
    }

    /** It grows with the missing period, so a second restore of one backup skips further than the first got. */
    private long mostSent() {
        long seconds = Duration.between(epoch.missingFrom(), epoch.began()).toSeconds();
        return Math.min(
                LONGEST_SKIP,
                MARGIN + Math.min(BURST, BURST_A_SECOND * seconds) + Math.round(2 * messagesASecond() * seconds));
    }

    /** Goes by its last messages before the backup. */
    private double messagesASecond() {
        return sql.first(
                        """
                select count(*), coalesce(min(began), 0) from (
                    select coalesce(queued, fix_time) as began from forward where recipient = ? and id <= ? order by id desc limit ?) latest""",
                        row -> (double) row.number()
                                / Math.max(
                                        SHORTEST_SAMPLE.toSeconds(),
                                        Duration.between(row.time(), epoch.missingFrom())
                                                .toSeconds()),
                        recipient,
                        epoch.floor(),
                        SAMPLE)
                .orElseThrow();
    }
}
