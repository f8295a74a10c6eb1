package io.atalaya.evidence.seal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.ResultRow;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The seals' indexes. Each one's entry has a running digest of all their periods, so the newest entry vouches for every row. */
record SealIndexTable(Tables tables) {
    /** {@code older} is the seal of release 1.1 that it indexes, or 0 if its entry is the seal. */
    private record Period(long seal, long older, long earliest, long latest) {
        String digestAfter(String previous) {
            return Bytes.of((previous + " " + older + " " + earliest + " " + latest).getBytes(UTF_8))
                    .sha256()
                    .hex();
        }
    }

    long lastAuditEntry() {
        return tables.sql().lastId("audit");
    }

    /** Writes an index, and the audit entry that holds its digest. {@code seal} is null if that entry is the seal. */
    void add(@Nullable Long seal, SealIndex index, Bytes packed, String subject, Map<String, Object> sealFields) {
        LongSummaryStatistics times = index.times();
        boolean undated = times.getCount() == 0 && !index.items().isEmpty();
        long older = seal == null ? 0 : seal;
        Period period = new Period(
                older, older, undated ? Long.MIN_VALUE : times.getMin(), undated ? Long.MAX_VALUE : times.getMax());
        Map<String, Object> fields = new HashMap<>(sealFields);
        fields.putAll(Map.of(
                "index",
                packed.sha256().hex(),
                "trail",
                index.trail(),
                "periods",
                period.digestAfter(runningDigest())));
        tables.audit().record(seal == null ? Seal.ACTION : SealIndex.ACTION, subject, Map.of(), fields);
        long entry = lastAuditEntry();
        tables.sql()
                .update(
                        "insert into seal_index values (?, ?, ?, ?, ?)",
                        seal == null ? entry : seal,
                        entry,
                        period.earliest,
                        period.latest,
                        packed.toArray());
    }

    private String runningDigest() {
        return tables.audit()
                .soundLatest(Set.of(Seal.ACTION, SealIndex.ACTION))
                .map(entry -> entry.to().getOrDefault("periods", "").toString())
                .orElse("");
    }

    static String subjectFor(long seal) {
        return "entry " + seal;
    }

    boolean has(long seal) {
        return tables.sql().number("select count(*) from seal_index where seal = ?", seal) > 0;
    }

    /** Returns nothing if it is gone, or is not the one whose digest the trail has. */
    Optional<SealIndex> find(long seal) {
        record Stored(long entry, Bytes body) {}
        return tables.sql()
                .first(
                        "select entry, body from seal_index where seal = ?",
                        row -> new Stored(row.number(), Bytes.of(row.bytes())),
                        seal)
                .flatMap(stored -> tables.audit()
                        .soundEntry(stored.entry)
                        .filter(entry -> entry.id() == seal || entry.subject().equals(subjectFor(seal)))
                        .filter(entry ->
                                stored.body.sha256().hex().equals(entry.to().get("index")))
                        .map(entry -> SealIndex.unpack(
                                (Long) requireNonNull(entry.to().get("trail")), stored.body)));
    }

    List<Long> sealsWithout() {
        return tables.sql()
                .list(
                        "select entry from seal s where not exists (select 1 from seal_index i where i.seal = s.entry) order by entry",
                        ResultRow::number);
    }

    /** Returns the seals that have rows of a period, or nothing if a row of this table was changed or removed. */
    Optional<List<Long>> sealsOf(Instant from, Instant to) {
        List<Period> all = tables.sql()
                .list(
                        "select seal, case when seal = entry then 0 else seal end, earliest, latest from seal_index order by entry",
                        row -> new Period(row.number(), row.number(), row.number(), row.number()));
        String digest = "";
        for (Period period : all) {
            digest = period.digestAfter(digest);
        }
        return digest.equals(runningDigest())
                ? Optional.of(all.stream()
                        .filter(period -> period.latest >= from.toEpochMilli() && period.earliest <= to.toEpochMilli())
                        .map(Period::seal)
                        .toList())
                : Optional.empty();
    }
}
