package io.atalaya.figures;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.evidence.Decoder;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Vessel;
import io.atalaya.store.Removal;
import io.atalaya.store.Store;
import io.atalaya.zones.StoredZones;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Gives the figures of a period. It only reads, so no report waits for it. */
@Component(service = FiguresService.class)
public final class FiguresService {
    private final Store store;
    private final StoredZones zones;
    private final Decoder decoder;
    private final Clock clock;

    /** Each takes a core for seconds, and any viewer may ask. */
    private final Semaphore turns = new Semaphore(2);

    @Reference
    volatile List<Codec> codecs = List.of();

    /** What was asked for. {@link ReportPeriod#of} says what a missing end means. */
    record Query(@Nullable Instant from, @Nullable Instant to, Grouping by) {}

    @Activate
    public FiguresService(
            @Reference(target = FiguresSchema.READY) Store store,
            @Reference StoredZones zones,
            @Reference Decoder decoder,
            @Reference Clock clock) {
        this.store = store;
        this.zones = zones;
        this.decoder = decoder;
        this.clock = clock;
    }

    Figures serviceReport(Query query) {
        return figures(
                "service-report",
                query,
                period -> ServiceReport.count(store, zones, period, GatewayClock.carriersTime(clock)),
                ServiceCounts::new);
    }

    Figures airtime(Query query) {
        return figures(
                "airtime", query, period -> AirtimeReport.count(store, codecs, decoder, period), AirtimeCounts::new);
    }

    private <C extends Counts<C>> Figures figures(
            String name, Query query, Function<Span, Map<Stint, C>> counting, Supplier<C> empty) {
        ReportPeriod period = ReportPeriod.of(query.from(), query.to(), GatewayClock.carriersTime(clock));
        requireKept(period);
        Map<Stint, C> counts = inTurn(() -> counting.apply(period.span()));
        C total = empty.get();
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (List<Stint> stints : query.by().rowsOf(counts.keySet())) {
            C sum = empty.get();
            stints.forEach(stint -> sum.add(requireNonNull(counts.get(stint))));
            total.add(sum);
            Map<String, @Nullable Object> row = query.by().heading(stints, cfr -> vesselName(cfr, period.to()));
            row.putAll(sum.fields());
            rows.add(row);
        }
        return new Figures(name, period, query.by(), rows, total.fields(), total.remarks());
    }

    private void requireKept(ReportPeriod period) {
        store.read(tables -> tables.audit().removals(period.from(), period.to())).stream()
                .map(Removal::latest)
                .max(Comparator.naturalOrder())
                .ifPresent(latest -> {
                    throw new RefusedException(Sentence.keyed("figures.removed").with("time", latest));
                });
    }

    private <T> T inTurn(Supplier<T> work) {
        if (!turns.tryAcquire()) {
            throw new NotRunningException(Sentence.keyed("figures.busy"));
        }
        try {
            return work.get();
        } finally {
            turns.release();
        }
    }

    private Optional<String> vesselName(String cfr, Instant time) {
        return store.read(tables -> tables.history().vesselAt(cfr, time)).map(Vessel::name);
    }
}
