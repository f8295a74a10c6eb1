package io.atalaya.watch;

import io.atalaya.api.Batches;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.rules.Fixes;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.Track;
import io.atalaya.watch.rules.TrackRule;
import io.atalaya.watch.rules.WatchSettings;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Judges a period of a track again, after something under it has changed. It changes only the alerts that differ from what the fixes
 * now show, in small writes, so it can be broken off and run again.
 *
 * @param tracks opens a track by its name, for one transaction
 * @param correction what the alerts that change are to name, if anything
 */
record PeriodJudge(
        Store store,
        BiFunction<String, Tables, Track> tracks,
        WatchSettings settings,
        Instant now,
        @Nullable Long correction) {
    /** After a silence a rule still compares a fix with the few before it. */
    private static final int FIXES_BEYOND = 6;

    void judge(String name, Instant from, Instant to) {
        Iterator<Position> fixes = store.stream(
                        0, tables -> tables.positions().all(new Selection(null, from, null, 0, name)))
                .iterator();
        Instant reach = to.plus(settings.silent()).plus(settings.frozen());
        Instant last = to;
        for (int beyond = 0; beyond < FIXES_BEYOND && fixes.hasNext(); ) {
            List<Position> some = new ArrayList<>();
            while (some.size() < Watch.FIXES_TO_A_WRITE && beyond < FIXES_BEYOND && fixes.hasNext()) {
                Position fix = fixes.next();
                some.add(fix);
                last = fix.effectiveTime().isAfter(last) ? fix.effectiveTime() : last;
                beyond += last.isAfter(reach) && Fixes.hasPlace(fix) ? 1 : 0;
            }
            change(book -> judgeStarts(name, some, book));
        }
        judgeEnds(name, from, last);
    }

    void change(Consumer<AlertBook> judge) {
        AlertBook.writeIfChanged(store, now, correction, judge);
    }

    /** As {@link #change}, for each of some alerts as it stands by then, unless it has been withdrawn. */
    void changeEach(List<StoredAlert> alerts, BiConsumer<StoredAlert, AlertBook> judge) {
        for (List<StoredAlert> some : Batches.of(alerts, Watch.FIXES_TO_A_WRITE)) {
            change(book -> some.forEach(earlier -> AlertTable.of(book.tables())
                    .find(earlier.alert().id())
                    .filter(alert ->
                            !alert.alert().withdrawn() && alert.subject().equals(earlier.subject()))
                    .ifPresent(alert -> judge.accept(alert, book))));
        }
    }

    private void judgeStarts(String name, List<Position> fixes, AlertBook book) {
        Track track = tracks.apply(name, book.tables());
        // A later correction may have taken some away since they were read.
        for (Position fix : Watch.byTrack(fixes, book.tables()).getOrDefault(name, List.of())) {
            Rules.OF_TRACKS.forEach(rule -> new TrackJudge(rule, track, book).judgeAgain(fix));
        }
    }

    private void judgeEnds(String name, Instant from, Instant to) {
        changeEach(store.read(tables -> alertsAround(name, from, to, tables)), (stored, book) -> {
            Track track = tracks.apply(name, book.tables());
            new FaultEpisodes(Rules.ofTrack(stored).orElseThrow(), track)
                    .endOf(stored)
                    .ifPresent(end -> {
                        Instant closed = stored.alert().closed();
                        if (end.lasts()
                                && closed != null
                                && !closed.isBefore(from)
                                && wouldStayOpen(stored, book, settings)) {
                            book.reopen(stored);
                        } else {
                            book.setEnd(stored, end.ofAlert(closed == null));
                        }
                    });
        });
    }

    /** An episode that ended before the period may have been ended by a fix of it. */
    private List<StoredAlert> alertsAround(String name, Instant from, Instant to, Tables tables) {
        Instant since = tables.positions().track(name, from.minusMillis(1), true, 1).stream()
                .map(Position::effectiveTime)
                .findFirst()
                .orElse(from)
                .minus(settings.silent());
        return Rules.OF_TRACKS.stream()
                .filter(rule -> !rule.traits().contains(TrackRule.Trait.JUDGED_ONCE))
                .flatMap(rule -> AlertTable.of(tables).during(name, rule.type(), since, to).stream())
                .filter(Rules::isOfATrack)
                .toList();
    }

    /** The fleet's check closes what a terminal has left behind, and the alerts of a foreign vessel that has gone. */
    static boolean wouldStayOpen(StoredAlert stored, AlertBook book, WatchSettings settings) {
        Alert alert = stored.alert();
        boolean watched = alert.terminal() == null
                ? !book.tables()
                        .positions()
                        .track(stored.subject(), book.now().minus(settings.silent()), false, 1)
                        .isEmpty()
                : book.tables()
                        .positions()
                        .lastHeard(alert.terminal())
                        .filter(terminal -> terminal.status() != Terminal.Status.RETIRED
                                && (Objects.equals(terminal.cfr(), alert.cfr())
                                        || TerminalJudge.isAnUnseenAlarm(alert)))
                        .isPresent();
        return watched
                && book.open(stored.subject()).stream()
                        .noneMatch(open -> open.alert().type().equals(alert.type())
                                && open.scope().equals(stored.scope()));
    }
}
