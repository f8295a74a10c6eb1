package io.atalaya.route.notify;

import static java.util.stream.Collectors.groupingBy;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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

    /** Returns the changes that are due. */
    List<Consumer<Tables>> letters(Tables tables) {
        List<Consumer<Tables>> changes = new ArrayList<>();
        NoticeTable.of(tables).unwritten(name).stream()
                .collect(groupingBy(NoticeTable.Unsettled::address, LinkedHashMap::new, Collectors.toList()))
                .forEach((address, notices) -> {
                    if (!isReady(tables, address, notices)) {
                        return;
                    }
                    List<List<NoticeTable.Unsettled>> groups = notices.size() >= settings.digestFrom()
                            ? List.of(notices)
                            : notices.stream().map(List::of).toList();
                    for (List<NoticeTable.Unsettled> group : groups) {
                        NoticeTable.Letter letter = new LetterText(
                                        settings.language(),
                                        group.stream()
                                                .map(notice -> item(tables, notice))
                                                .toList())
                                .letter(address, settings.url() != null, now);
                        changes.add(writing -> NoticeTable.of(writing)
                                .write(
                                        name,
                                        group.stream()
                                                .map(NoticeTable.Unsettled::id)
                                                .toList(),
                                        letter));
                    }
                });
        return changes;
    }

    /** While the server is down they gather too, so that its return brings a digest and not a flood. */
    private boolean isReady(Tables tables, String address, List<NoticeTable.Unsettled> notices) {
        List<Instant> queued =
                notices.stream().map(NoticeTable.Unsettled::queued).sorted().toList();
        return (!queued.get(queued.size() - 1).plus(LULL).isAfter(now)
                        || !queued.get(0).plus(LONGEST_WAIT).isAfter(now))
                && !NoticeTable.of(tables).isBusy(name, address, now.minus(BETWEEN_DIGESTS));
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
                        : tables.vessels()
                                .find(alert.cfr())
                                .map(entry -> entry.vessel().name());
        return new LetterText.Item(notice.kind(), alert, name.orElse(null), notice.toOwner());
    }
}
