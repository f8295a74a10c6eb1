package io.atalaya.route.notify;

import io.atalaya.api.health.Tally;
import io.atalaya.api.watch.Mute;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.camel.runtime.BackOff;
import io.atalaya.camel.runtime.HttpTarget;
import io.atalaya.store.NoticeTable;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One notifier's work in the store. Most rounds change nothing, so each is decided away from the store's writer. */
final class NoticeQueue {
    private static final int BATCH = 50;

    /** A server may refuse every letter for a setting of its own, so none is given up at once. */
    private static final Duration GIVE_UP_AFTER = Duration.ofDays(1);

    private static final BackOff AFTER_A_REFUSAL = new BackOff(Duration.ofSeconds(5), Duration.ofMinutes(15));

    private final String name;
    private final NotifierSettings settings;
    private final Store store;
    private final Supplier<List<Mute>> mutes;
    private final Courier courier;
    private final Clock clock;
    private final Tally tally;
    private int failuresInARow;
    private Instant notBefore = Instant.EPOCH;
    private @Nullable Consumer<Tables> unrecorded;

    NoticeQueue(
            String name,
            NotifierSettings settings,
            Store store,
            Supplier<List<Mute>> mutes,
            Courier courier,
            Clock clock,
            Tally tally) {
        this.name = name;
        this.settings = settings;
        this.store = store;
        this.mutes = mutes;
        this.courier = courier;
        this.clock = clock;
        this.tally = tally;
    }

    void queueNotices() {
        Addressing addressing = new Addressing(name, settings, mutes.get(), clock.instant());
        apply(addressing::ofNewAlerts);
        apply(addressing::ofHeldBack);
        apply(addressing::ofClosedAlerts);
    }

    void writeLetters() {
        apply(new Gathering(name, settings, clock.instant())::letters);
        apply(new DailyHash(name, settings, clock.instant())::letters);
    }

    private void apply(Function<Tables, List<Consumer<Tables>>> decision) {
        List<Consumer<Tables>> changes = store.read(decision);
        if (!changes.isEmpty()) {
            store.change(tables -> changes.forEach(change -> change.accept(tables)));
        }
    }

    /** An attempt that the store could not record comes first, or its letter would go twice. */
    List<NoticeTable.Letter> due() {
        record();
        return store.read(tables -> tables.notices().due(name, clock.instant(), BATCH));
    }

    boolean maySend() {
        return unrecorded == null && store.isWritable() && !clock.instant().isBefore(notBefore);
    }

    void send(NoticeTable.Letter letter) {
        try {
            String outcome = courier.deliver(letter);
            failuresInARow = 0;
            tally.count("sent");
            tally.traffic(clock.instant());
            note(letter, SentNotice.State.SENT, clock.instant(), outcome);
        } catch (Courier.Refused e) {
            boolean hopeless = letter.written().plus(GIVE_UP_AFTER).isBefore(clock.instant());
            tally.count("failed", hopeless ? 1 : 0);
            note(
                    letter,
                    hopeless ? SentNotice.State.FAILED : SentNotice.State.WAITING,
                    clock.instant().plus(AFTER_A_REFUSAL.after(letter.attempts() + 1)),
                    "Refused: " + e.getMessage() + ".");
        } catch (IOException e) {
            notBefore = clock.instant().plus(settings.retries().after(++failuresInARow));
            note(letter, SentNotice.State.WAITING, notBefore, "Not delivered: " + HttpTarget.describe(e) + ".");
        }
    }

    private void note(NoticeTable.Letter letter, SentNotice.State state, Instant time, String detail) {
        unrecorded = tables -> tables.notices().recordAttempt(letter.id(), state, time, detail);
        record();
    }

    private void record() {
        if (unrecorded != null) {
            store.change(unrecorded);
            unrecorded = null;
        }
    }
}
