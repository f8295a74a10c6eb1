package io.atalaya.route.notify;

import static java.util.stream.Collectors.groupingBy;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.Vessel;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns waiting notices into letters: one each, or one digest for a storm. */
record DigestBuilder(String name, NotifierSettings settings, Instant now) {
    /** A storm is over when nothing has come for this long... */
    private static final Duration LULL = Duration.ofSeconds(3);

    /** ...and nobody waits longer than this for it to be. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /** A storm that goes on gets a digest this often. */
    private static final Duration BETWEEN_DIGESTS = Duration.ofMinutes(1);

    /**
     * Returns the changes that are due. While the server is down, notices gather behind a letter that is yet to be tried. So its return brings a
     * digest and not a flood, and the queue has that letter to probe with.
     */
    List<Consumer<Tables>> letters(Tables tables) {
        return NoticeTable.of(tables).unwritten(name, now.minus(BETWEEN_DIGESTS), now).stream()
                .filter(notice -> !notice.awaitsImport(tables))
                .collect(groupingBy(NoticeTable.Unsettled::address, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(this::haveGathered)
                .flatMap(notices -> notices.size() >= settings.digestFrom()
                        ? Stream.of(notices)
                        : notices.stream().map(List::of))
                .map(notices -> letterOf(tables, notices))
                .toList();
    }

    /** Moves a digest's notices into two letters. Returns false for a letter of one notice, which stays as it is. */
    boolean split(Tables tables, long letter) {
        List<NoticeTable.Unsettled> notices = NoticeTable.of(tables).inLetter(name, letter);
        int half = notices.size() / 2;
        if (half > 0) {
            letterOf(tables, notices.subList(0, half)).accept(tables);
            letterOf(tables, notices.subList(half, notices.size())).accept(tables);
        }
        return half > 0;
    }

    private Consumer<Tables> letterOf(Tables tables, List<NoticeTable.Unsettled> notices) {
        NoticeTable.Letter letter = new LetterText(
                        settings.language(),
                        notices.stream().map(notice -> item(tables, notice)).toList())
                .letter(notices.get(0).address(), settings.url() != null, now);
        return writing -> NoticeTable.of(writing)
                .write(name, notices.stream().map(NoticeTable.Unsettled::id).toList(), letter);
    }

    private boolean haveGathered(List<NoticeTable.Unsettled> notices) {
        return notices.stream().allMatch(notice -> hasWaited(notice, LULL))
                || notices.stream().anyMatch(notice -> hasWaited(notice, LONGEST_WAIT));
    }

    /** A time in the future is from before the clock was put back, and counts as long ago. */
    private boolean hasWaited(NoticeTable.Unsettled notice, Duration wait) {
        return notice.queued().isAfter(now) || !notice.queued().plus(wait).isAfter(now);
    }

    private static LetterText.Item item(Tables tables, NoticeTable.Unsettled notice) {
        StoredAlert stored = AlertTable.of(tables).find(notice.alert()).orElseThrow();
        Alert alert = stored.alert();
        Optional<String> name = alert.terminal() == null
                ? tables.positions().track(stored.subject(), alert.raised(), true, 1).stream()
                        .map(Position::foreign)
                        .flatMap(foreign -> Stream.of(foreign.name(), foreign.callSign()))
                        .filter(Objects::nonNull)
                        .findFirst()
                : alert.cfr() == null
                        ? tables.terminals().find(alert.terminal()).map(Terminal::vessel)
                        : tables.history().vesselAt(alert.cfr(), alert.opened()).map(Vessel::name);
        return new LetterText.Item(
                notice.kind(),
                alert,
                name.orElse(null),
                notice.toOwner(),
                NoticeTable.of(tables).followsAnAllClear(notice));
    }
}
