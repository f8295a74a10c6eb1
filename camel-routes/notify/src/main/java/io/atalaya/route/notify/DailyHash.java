package io.atalaya.route.notify;

import static java.time.ZoneOffset.UTC;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;

/** Sends the audit trail's newest hash once a day, so that a copy lies beyond the database's reach. */
record DailyHash(String name, NotifierSettings settings, Instant now) {

    /** Returns the changes that are due. */
    List<Consumer<Tables>> letters(Tables tables) {
        LocalDate today = LocalDate.ofInstant(now, UTC);
        if (!settings.dailyHash() || NoticeTable.of(tables).hasWrittenHash(name, today)) {
            return List.of();
        }
        return tables.audit().all(Selection.ALL).page(null, true, 1).items().stream()
                .map(link -> link.entry().get())
                .<Consumer<Tables>>map(newest -> writing -> {
                    NoticeTable.of(writing).setHashWritten(name, today);
                    settings.addresses()
                            .forEach(address -> NoticeTable.of(writing)
                                    .write(
                                            name,
                                            List.of(NoticeTable.of(writing)
                                                    .addWithoutAlert(name, SentNotice.Kind.AUDIT_HASH, address, now)),
                                            new LetterText(settings.language(), List.of())
                                                    .letterOf(newest, address, settings.url() != null, now)));
                })
                .toList();
    }
}
