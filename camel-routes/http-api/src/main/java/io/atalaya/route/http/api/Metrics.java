package io.atalaya.route.http.api;

import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.config.StateFolder;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.IngestListener;
import io.atalaya.api.health.Status;
import io.atalaya.http.spi.Gateway;
import io.atalaya.http.spi.Gauge;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.DiskSpaceMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Counts and times what is stored, and reads the gauges at each scrape. */
@Component(
        service = {Metrics.class, IngestListener.class},
        immediate = true)
public final class Metrics implements IngestListener {
    private static final Duration[] CONFIRMATION_BUCKETS = LongStream.of(1, 2, 5, 10, 25, 50, 100, 250, 1000, 5000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);
    private static final Duration[] DELAY_BUCKETS = LongStream.of(1, 2, 5, 10, 30, 60, 240, 1440)
            .mapToObj(Duration::ofMinutes)
            .toArray(Duration[]::new);
    private static final Set<String> BACKLOGS = Set.of("commands open", "quarantine held");

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<String, Timer> confirmations = new ConcurrentHashMap<>();
    private final Map<String, Timer> delays = new ConcurrentHashMap<>();
    private final Map<List<String>, Counter> frames = new ConcurrentHashMap<>();
    private final MultiGauge up = gauge("atalaya.up", "1 unless the part is down");
    private final MultiGauge degraded = gauge("atalaya.degraded", "1 while the part is degraded");
    private final MultiGauge certificates =
            gauge("atalaya.certificate.days", "Days until the first of a part's certificates expires");
    private final MultiGauge backlogs = gauge("atalaya.backlog", "What waits in a part");
    private final MultiGauge oldest = gauge("atalaya.oldest.seconds", "How long a part's oldest item has waited");
    private final Map<String, MultiGauge> ofOtherBundles = new HashMap<>();

    public Metrics() {
        new DiskSpaceMetrics(StateFolder.ofInstallation().path().toFile()).bindTo(registry);
        new JvmMemoryMetrics().bindTo(registry);
    }

    @Override
    public void frameStored(Frame frame, Receipt receipt) {
        Refusal refusal = receipt.refusal();
        String outcome = receipt.repeated() ? "repeated" : refusal == null ? "accepted" : Words.of(refusal.reason());
        frames.computeIfAbsent(
                        List.of(frame.link(), outcome),
                        key -> Counter.builder("atalaya.frames")
                                .description("Frames stored, by what became of them on arrival")
                                .tags("link", frame.link(), "outcome", outcome)
                                .register(registry))
                .increment();
        confirmations
                .computeIfAbsent(
                        frame.link(),
                        link -> Timer.builder("atalaya.confirmation")
                                .description("From a whole frame to its being synced")
                                .tag("link", link)
                                .serviceLevelObjectives(CONFIRMATION_BUCKETS)
                                .register(registry))
                .record(Duration.between(frame.received(), Instant.now()));
    }

    @Override
    public void positionStored(Position position) {
        if (position.report().source() == Source.LIVE
                && !position.report().fix().time().isAfter(position.received())) {
            delays.computeIfAbsent(
                            position.carrier(),
                            carrier -> Timer.builder("atalaya.delivery.delay")
                                    .description("From a live fix to its arrival")
                                    .tag("carrier", carrier)
                                    .serviceLevelObjectives(DELAY_BUCKETS)
                                    .register(registry))
                    .record(Duration.between(position.report().fix().time(), position.received()));
        }
    }

    synchronized String scrape(Gateway gateway) {
        List<Health> parts = gateway.get(Status.class).parts();
        up.register(
                parts.stream()
                        .map(part -> row("part", part.name(), part.state() == Health.State.DOWN ? 0 : 1))
                        .toList(),
                true);
        backlogs.register(
                parts.stream()
                        .flatMap(part -> part.counts().entrySet().stream()
                                .filter(count -> count.getKey().equals("waiting")
                                        || BACKLOGS.contains(part.name() + " " + count.getKey()))
                                .map(count -> row("part", part.name(), count.getValue())))
                        .toList(),
                true);
        degraded.register(
                parts.stream()
                        .map(part -> row("part", part.name(), part.state() == Health.State.DEGRADED ? 1 : 0))
                        .toList(),
                true);
        oldest.register(counts(parts, Health.OLDEST_SECONDS), true);
        certificates.register(counts(parts, "certificate-days"), true);
        Map<String, List<MultiGauge.Row<Number>>> readings = new HashMap<>();
        gateway.all(Gauge.class).forEach(other -> {
            ofOtherBundles.computeIfAbsent(other.name(), name -> gauge(name, other.description()));
            readings.put(
                    other.name(),
                    other.read().entrySet().stream()
                            .map(reading -> row(other.label(), reading.getKey(), reading.getValue()))
                            .toList());
        });
        // One whose bundle has stopped keeps no reading.
        ofOtherBundles.forEach((name, gauge) -> gauge.register(readings.getOrDefault(name, List.of()), true));
        return registry.scrape();
    }

    private static List<MultiGauge.Row<Number>> counts(List<Health> parts, String counter) {
        return parts.stream()
                .flatMap(part ->
                        Stream.ofNullable(part.counts().get(counter)).map(count -> row("part", part.name(), count)))
                .toList();
    }

    private MultiGauge gauge(String name, String description) {
        return MultiGauge.builder(name).description(description).register(registry);
    }

    private static MultiGauge.Row<Number> row(String tag, String value, long reading) {
        return MultiGauge.Row.of(Tags.of(tag, value), reading);
    }

    @Deactivate
    void close() {
        registry.close();
    }
}
