package io.atalaya.route.ais;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Register;
import io.atalaya.api.watch.Sightings;
import io.atalaya.camel.runtime.RouteRunner;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** One feed for each {@code etc/atalaya.ais-NAME.cfg}. It is no carrier's link, so its outage excuses no terminal. */
@Component(configurationPid = "atalaya.ais", configurationPolicy = ConfigurationPolicy.REQUIRE, immediate = true)
public final class AisLink implements HealthCheck {
    private final Clock clock;
    private final Instant started;
    private final Tally tally = new Tally("lines", "bad-lines", "kept");
    private final RepeatedError error = new RepeatedError(AisLink.class);
    private final Supervisor<AisSettings> supervisor;
    private volatile @Nullable Feed feed;

    @Activate
    public AisLink(
            @Reference RouteRunner runner,
            @Reference Register register,
            @Reference Sightings sightings,
            @Reference Clock clock,
            Map<String, Object> configuration) {
        this.clock = clock;
        started = clock.instant();
        String name = Settings.nameOf(String.valueOf(configuration.get("service.pid")));
        supervisor = new Supervisor<>(name, AisSettings::read, settings -> {
            Feed opened = new Feed(settings, tally, clock);
            AutoCloseable routes = runner.start(
                    name,
                    new AisRoute(
                            name,
                            settings,
                            opened,
                            new AisReportFilter(settings, register::streamVessels, tally),
                            sightings,
                            clock,
                            tally,
                            error));
            feed = opened;
            return () -> {
                feed = null;
                routes.close();
                opened.close();
            };
        });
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

    @Override
    public Health health() {
        Health health = supervisor.health(tally, settings -> "Reading AIS from " + settings + ".");
        Optional<String> down = Optional.ofNullable(feed).flatMap(Feed::trouble);
        if (down.isPresent()) {
            return health.with(Health.State.DOWN, down.get());
        }
        Instant heard = requireNonNullElse(health.lastTraffic(), started).truncatedTo(ChronoUnit.SECONDS);
        return error.cause()
                .map(cause -> "Reports are not being kept: " + cause)
                .or(() -> Optional.of("Nothing has come since " + heard + ".")
                        .filter(quiet -> heard.plus(Feed.LONGEST_SILENCE).isBefore(clock.instant())))
                .filter(trouble -> health.state() == Health.State.UP)
                .map(trouble -> health.with(Health.State.DEGRADED, trouble + " " + health.reason()))
                .orElse(health);
    }
}
