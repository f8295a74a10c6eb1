package io.atalaya.watch;

import io.atalaya.api.command.Commands;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.camel.runtime.Subscriptions;
import io.atalaya.queue.PositionFeed;
import io.atalaya.store.Store;
import io.atalaya.watch.zones.StoredZones;
import jakarta.jms.ConnectionFactory;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.camel.builder.RouteBuilder;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** Feeds the watch from the bus and from a timer. */
@Component(configurationPid = "atalaya.watch", immediate = true)
public final class WatchService implements HealthCheck {
    /** Long enough for the links to come up after a start. */
    private static final Duration FIRST_CHECK = Duration.ofSeconds(20);

    private final BundleContext context;
    private final Store store;
    private final Tally tally = new Tally("seen");
    private final PositionFeed feed = new PositionFeed(tally);
    private final Supervisor<WatchSettings> supervisor;

    @Activate
    public WatchService(
            @Reference RouteRunner runner,
            @Reference ConnectionFactory broker,
            @Reference Store store,
            @Reference StoredZones zones,
            @Reference Commands commands,
            @Reference Clock clock,
            BundleContext context,
            Map<String, Object> configuration) {
        this.context = context;
        this.store = store;
        supervisor = new Supervisor<>(
                "watch",
                WatchSettings::read,
                settings -> runner.start(
                        "watch",
                        routes(new Watch(store, zones, commands, settings, tally, clock), broker, zones, settings)));
        supervisor.runOnce(store);
        supervisor.configure(configuration);
    }

    @Modified
    void modified(Map<String, Object> configuration) {
        supervisor.configure(configuration);
    }

    @Deactivate
    void deactivate() {
        supervisor.close();
    }

    private RouteBuilder routes(Watch watch, ConnectionFactory broker, StoredZones zones, WatchSettings settings) {

        return new RouteBuilder() {
            @Override
            public void configure() {
                from(Subscriptions.inBatches(getContext(), broker, "vms.positions", "atalaya-watch"))
                        .routeId("watch-positions")
                        .errorHandler(noErrorHandler())
                        .process()
                        .body(List.class, texts -> feed.take(texts, positions -> see(watch, positions)));

                from("timer:check?delay=%d&period=%d"
                                .formatted(
                                        Math.min(
                                                FIRST_CHECK.toMillis(),
                                                settings.checkEvery().toMillis()),
                                        settings.checkEvery().toMillis()))
                        .routeId("watch-check")
                        .filter(exchange -> store.isWritable())
                        .process(exchange -> zones.refresh())
                        .process(exchange -> watch.check(parts()));
            }
        };
    }

    private void see(Watch watch, List<Position> positions) {
        watch.see(positions);
        tally.count("seen", positions.size());
    }

    private List<Health> parts() throws InvalidSyntaxException {
        return context.getServiceReferences(HealthCheck.class, null).stream()
                .map(context::getService)
                .filter(Objects::nonNull)
                .map(HealthCheck::health)
                .toList();
    }

    @Override
    public Health health() {
        Health health = supervisor
                .health(tally, WatchService::describe)
                .withCount("open-alerts", store.read(tables -> tables.alerts().countOpen()));
        return feed.trouble()
                .map(trouble -> health.with(Health.State.DEGRADED, trouble))
                .orElse(health);
    }

    private static String describe(WatchSettings settings) {
        int commands = settings.pollOverdue() || settings.setZoneInterval() ? settings.dailyCommands() : 0;
        return "Watching; may send %d commands and %d dumps a day."
                .formatted(commands, settings.healGaps() ? settings.dailyDumps() : 0);
    }
}
