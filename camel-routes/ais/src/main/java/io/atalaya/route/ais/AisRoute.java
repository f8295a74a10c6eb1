package io.atalaya.route.ais;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.RefusedException;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.health.Tally;
import io.atalaya.api.watch.Sighting;
import io.atalaya.api.watch.Sightings;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** From a feed's lines to reports to the sightings that are kept, half a second's at a time. */
final class AisRoute extends RouteBuilder {
    private final String name;
    private final AisSettings settings;
    private final Feed feed;
    private final AisReportFilter filter;
    private final Sightings sightings;
    private final Clock clock;
    private final Tally tally;
    private final RepeatedError error;
    private final NmeaReader reader = new NmeaReader();

    AisRoute(
            String name,
            AisSettings settings,
            Feed feed,
            AisReportFilter filter,
            Sightings sightings,
            Clock clock,
            Tally tally,
            RepeatedError error) {
        this.name = name;
        this.settings = settings;
        this.feed = feed;
        this.filter = filter;
        this.sightings = sightings;
        this.clock = clock;
        this.tally = tally;
        this.error = error;
    }

    @Override
    public void configure() {
        onException(Exception.class)
                .handled(true)
                .process(exchange -> error.failed(
                        name + " failed, and will keep trying",
                        requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class))));

        from("scheduler:read?delay=100&initialDelay=0")
                .routeId(name + "-read")
                .setBody(exchange -> feed.lines())
                .setBody()
                .body(List.class, this::toSightings)
                .process()
                .body(Sighting[].class, this::store);

        from("scheduler:expire?delay=600000")
                .routeId(name + "-expire")
                .filter(exchange -> GatewayClock.of(clock).doubt().isEmpty())
                .process(exchange -> sightings.removeBefore(
                        AisReportFilter.SOURCE, clock.instant().minus(settings.keep())));
    }

    private Sighting[] toSightings(List<?> lines) {
        Instant now = clock.instant();
        tally.count("lines", lines.size());
        return lines.stream()
                .flatMap(line -> read(line.toString(), now).stream())
                .flatMap(report -> filter.pass(report, now).stream())
                .toArray(Sighting[]::new);
    }

    private Optional<AisReport> read(String line, Instant now) {
        try {
            Optional<AisReport> report = reader.read(line, now);
            if (NmeaReader.isAis(line)) {
                feed.reception.ais();
                tally.traffic(now);
            }
            report.ifPresent(any -> tally.count("reports"));
            return report;
        } catch (RefusedException bad) {
            feed.reception.bad(line);
            tally.count("bad-lines");
            return Optional.empty();
        }
    }

    private void store(Sighting[] kept) {
        sightings.add(List.of(kept));
        tally.count("kept", kept.length);
        if (kept.length > 0) {
            error.ended();
        }
    }
}
