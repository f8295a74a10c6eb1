package io.atalaya.sample.feature;

import io.atalaya.api.RefusedException;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.PeriodPages;
import io.atalaya.store.sql.Where;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Keeps the remarks. It starts once the store has their table. */
@Component(service = Remarks.class)
public final class Remarks {
    private static final int LONGEST = 200;

    private final Store store;
    private final Clock clock;

    record Remark(long id, String cfr, String words, Instant written) {
        Map<String, ?> fields() {
            return new TreeMap<>(Map.of("id", id, "cfr", cfr, "words", words, "written", written.toString()));
        }
    }

    @Activate
    public Remarks(@Reference(target = "(tables=remarks)") Store store, @Reference Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    /** The remark and its entry in the audit trail are one transaction. */
    Remark add(String cfr, String words) {
        if (words.length() > LONGEST) {
            throw new RefusedException(Sentence.keyed("remark.too-long").with("most", LONGEST));
        }
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        return store.write(tables -> {
            tables.audit().record("remark", cfr, Map.of(), Map.of("words", words));
            return new Remark(
                    tables.sql().insert("insert into remark (cfr, words, written) values (?, ?, ?)", cfr, words, now),
                    cfr,
                    words,
                    now);
        });
    }

    /** Returns how many there were. */
    int clear() {
        return store.write(tables -> {
            int removed = tables.sql().update("delete from remark");
            tables.audit().record("remark", "all", Map.of("remarks", removed), Map.of());
            return removed;
        });
    }

    Stream<Remark> latest(int limit) {
        return store.stream(limit, Remarks::listing);
    }

    Slice<Remark> page(Slice.Range range) {
        return store.slice(range, Remarks::listing);
    }

    private static Listing<Remark> listing(Tables tables) {
        return new PeriodPages(tables.sql(), "remark", "written", Selection.ALL, Where::new, true)
                .of(
                        "id, cfr, words, written",
                        row -> new Remark(row.number(), row.text(), row.text(), row.time()),
                        Remark::id);
    }
}
