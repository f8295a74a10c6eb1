package io.atalaya.watch;

import io.atalaya.api.command.Commands;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Status;
import io.atalaya.api.health.Tally;
import io.atalaya.api.watch.TerminalCheck;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.camel.runtime.Subscriptions;
import io.atalaya.queue.PositionFeed;
import io.atalaya.store.Store;
import io.atalaya.watch.rules.WatchSettings;
import io.atalaya.watch.zones.StoredZones;
import jakarta.jms.ConnectionFactory;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.builder.RouteBuilder;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Feeds the watch from the bus and from a timer. */
@Component(configurationPid = "atalaya.watch", immediate = true)
public final class WatchService {
    /** Long enough for the links to come up after a start. */
    private static final Duration FIRST_CHECK = Duration.ofSeconds(20);

    private final Store store;
    private final NodeLinks links;
    private final WatchHealth line;
    private final List<TerminalCheck> checks = new CopyOnWriteArrayList<>();
    private final Tally tally = new Tally("seen");
    private final PositionFeed feed = new PositionFeed(tally);
    private final CheckStatus lastCheck = new CheckStatus();
    private final RouteRunner.RunningRoutes linkReports;
    private final Supervisor<WatchSettings> supervisor;

    @Activate
    public WatchService(
            @Reference RouteRunner runner,
            @Reference ConnectionFactory broker,
            @Reference Store store,
            @Reference StoredZones zones,
            @Reference Commands commands,
            @Reference Status status,
            @Reference WatchHealth line,
            @Reference Clock clock,
            Map<String, Object> configuration)
            throws Exception {
        this.store = store;
        this.line = line;
        links = new NodeLinks(store, status::parts, clock);
        linkReports = runner.start("watch-links", linkReportRoute());
        supervisor = new Supervisor<>("watch", WatchSettings::read, settings -> {
            RouteRunner.RunningRoutes running = runner.start(
                    "watch",
                    routes(new Watch(store, zones, commands, checks, settings, tally, clock), broker, settings));
            return () -> {
                running.close();
                lastCheck.clear();
            };
        });
        supervisor.runOnce(store);
        line.started(this::health);
        supervisor.configure(configuration);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCheck(TerminalCheck check) {
        checks.add(check);
    }

    void removeCheck(TerminalCheck check) {
        checks.remove(check);
    }

    @Modified
    void modified(Map<String, Object> configuration) {
        supervisor.configure(configuration);
    }

    @Deactivate
    void deactivate() {
        line.stopped();
        supervisor.close();
        linkReports.close();
    }

    private RouteBuilder routes(Watch watch, ConnectionFactory broker, WatchSettings settings) {
        return new RouteBuilder() {
            @Override
            public void configure() {
                from(Subscriptions.inBatches(getContext(), broker, "vms.positions", "atalaya-watch"))
                        .routeId("watch-positions")
                        .errorHandler(noErrorHandler())
                        .process()
                        .body(List.class, texts -> feed.take(texts, positions -> see(watch, positions)));

                long period = settings.checkEvery().toMillis();
                from("timer:check?delay=%d&period=%d".formatted(Math.min(FIRST_CHECK.toMillis(), period), period))
                        .routeId("watch-check")
                        .filter(exchange -> store.isWritable())
                        .process(exchange -> lastCheck.record(() -> watch.check(links.ofEveryNode())));
            }
        };
    }

    /** It runs also on a node that stands by, whose links the watch on the other must know. */
    private RouteBuilder linkReportRoute() {
        return new RouteBuilder() {
            @Override
            public void configure() {
                if (store.isShared()) {
                    from("timer:links?period=" + NodeLinks.REPORT_EVERY.toMillis())
                            .routeId("watch-links")
                            .filter(exchange -> store.isWritable())
                            .process(exchange -> links.report());
                }
            }
        };
    }

    private void see(Watch watch, List<Position> positions) {
        watch.see(positions);
        tally.count("seen", positions.size());
    }

    private Health health() {
        Health health = lastCheck.applyTo(supervisor
                .health(tally, WatchService::describe)
                .withCount("open-alerts", store.read(tables -> tables.alerts().countOpen())));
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
