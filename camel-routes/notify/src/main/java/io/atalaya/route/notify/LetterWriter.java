package io.atalaya.route.notify;

import io.atalaya.api.watch.Zones;
import io.atalaya.queue.QueueEndpoint;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.MuteTable;
import io.atalaya.watch.table.WatchTable;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.camel.builder.RouteBuilder;
import org.jspecify.annotations.Nullable;

/**
 * From alerts to notices, and from notices to letters. Each step is decided away from the store's writer, and only after something that it
 * depends on has changed: thousands of notices may be held for months.
 */
final class LetterWriter {
    /** A storm of alerts would otherwise start a round with each commit. */
    private static final Duration BETWEEN_ROUNDS = Duration.ofMillis(500);

    private final String name;
    private final NotifierSettings settings;
    private final Region region;
    private final Store store;
    private final Clock clock;
    private final AtomicLong dissolvedLetters = new AtomicLong();
    private final AtomicLong finishedLetters = new AtomicLong();
    private @Nullable Seen seen;

    /** What decides who is told. An import's rows are applied after it has raised the register's edition. */
    private record Audience(
            long register,
            boolean importing,
            MuteTable.Edition mutes,
            List<String> holds,
            List<String> missingZones,
            long dissolvedLetters) {}

    private record Seen(Addressing addressing, Audience audience, long alerts, long finishedLetters) {}

    LetterWriter(String name, NotifierSettings settings, Zones zones, Store store, Clock clock) {
        this.name = name;
        this.settings = settings;
        region = new Region(settings, zones);
        this.store = store;
        this.clock = clock;
    }

    /** A server that is slow does not hold this route up, since another sends the letters. */
    RouteBuilder route() {
        return new RouteBuilder() {
            @Override
            public void configure() {
                errorHandler(noErrorHandler());
                from(new QueueEndpoint(getContext(), store, AlertTable.CHANGES).spacedBy(BETWEEN_ROUNDS))
                        .routeId(name + "-queue")
                        .process(exchange -> store.requireWritable())
                        .process(exchange -> queueNotices())
                        .process(exchange -> writeLetters());
            }
        };
    }

    void queueNotices() {
        Seen before = seen;
        // A round that fails halfway is followed by a whole one.
        seen = null;
        Seen now = store.read(this::look);
        boolean alertsChanged = before == null || now.alerts() != before.alerts();
        boolean audienceChanged = before == null || !now.audience().equals(before.audience());
        boolean lettersFinished = before == null || now.finishedLetters() != before.finishedLetters();
        if (alertsChanged || audienceChanged) {
            apply(now.addressing()::ofNewAlerts);
        }
        if (audienceChanged) {
            apply(now.addressing()::ofUnsent);
            apply(now.addressing()::ofNewAddresses);
        }
        if (alertsChanged || audienceChanged || lettersFinished) {
            apply(now.addressing()::ofClosedAlerts);
        }
        seen = now;
    }

    private Seen look(Tables tables) {
        Addressing addressing = addressing(tables);
        Audience audience = new Audience(
                tables.imports().edition(),
                tables.imports().isPending(),
                MuteTable.of(tables).edition(addressing.now()),
                addressing.holds().stream().map(WatchTable.Hold::name).toList(),
                region.missing(),
                dissolvedLetters.get());
        return new Seen(addressing, audience, AlertTable.of(tables).edition(), finishedLetters.get());
    }

    void writeLetters() {
        apply(new DigestBuilder(name, settings, clock.instant())::letters);
        apply(new DailyHash(name, settings, clock.instant())::letters);
    }

    /** Says whether a letter that is about to go is still to go. If not, the next round takes up its notices. */
    boolean keepOrDissolve(Tables tables, NoticeTable.Letter letter) {
        boolean stands = addressing(tables).stands(tables, letter);
        if (!stands) {
            NoticeTable.of(tables).dissolve(name, letter.id());
            tables.afterCommit(dissolvedLetters::incrementAndGet);
        }
        return stands;
    }

    /** See {@link DigestBuilder#split}. */
    boolean split(Tables tables, NoticeTable.Letter letter) {
        return new DigestBuilder(name, settings, clock.instant()).split(tables, letter.id());
    }

    /** An all-clear may have waited for it. */
    void letterFinished() {
        finishedLetters.incrementAndGet();
    }

    private Addressing addressing(Tables tables) {
        return Addressing.at(clock.instant(), tables, name, settings, region);
    }

    private void apply(Function<Tables, List<Consumer<Tables>>> decision) {
        List<Consumer<Tables>> changes = store.read(decision);
        if (!changes.isEmpty()) {
            store.change(tables -> changes.forEach(change -> change.accept(tables)));
        }
    }
}
