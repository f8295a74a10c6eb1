package io.atalaya.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Progress;
import io.atalaya.api.health.Routes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** One link in the test's own JVM, judged by the rule of {@code vms:status}. It has a clock of its own, and a store that takes every frame. */
public final class LoneLink<L extends HealthCheck> implements GatewayUnderTest {
    private final Routes routes;
    private final BiFunction<Ingest, Clock, L> activate;
    private final Consumer<L> deactivate;
    private final List<Frame> stored = new CopyOnWriteArrayList<>();
    private volatile Duration offset = Duration.ZERO;
    private List<Health> whileStopped = List.of();
    private Optional<L> link = Optional.empty();

    /** Starts the link. {@code routes} is the {@code CamelRuntime} that {@code activate} gives it. */
    public LoneLink(Routes routes, BiFunction<Ingest, Clock, L> activate, Consumer<L> deactivate) {
        this.routes = routes;
        this.activate = activate;
        this.deactivate = deactivate;
        start("");
    }

    public List<Frame> stored() {
        return List.copyOf(stored);
    }

    @Override
    public List<Health> status() {
        return link.map(running -> List.of(Progress.lineOf(running, routes::progress)))
                .orElse(whileStopped);
    }

    /** Fails if the link leaves a route running. */
    @Override
    public void stop(String bundle) {
        whileStopped = status().stream()
                .map(line -> line.with(Health.State.DOWN, "Not running."))
                .toList();
        link.ifPresent(deactivate);
        link = Optional.empty();
        assertEquals(List.of(), routes.list(), "routes that were left running");
    }

    @Override
    public void start(String bundle) {
        InstantSource date = () -> Instant.now().plus(offset);
        link = Optional.of(activate.apply(new TakingIngest(), date.withZone(ZoneOffset.UTC)));
    }

    @Override
    public void setClock(Duration ahead) {
        offset = ahead;
    }

    private final class TakingIngest implements Ingest {
        @Override
        public CompletableFuture<Receipt> accept(Frame frame) {
            stored.add(frame);
            return CompletableFuture.completedFuture(new Receipt(stored.size(), false, null));
        }

        @Override
        public void rescue(Frame frame) {
            stored.add(frame);
        }

        @Override
        public Optional<String> obstacle() {
            return Optional.empty();
        }
    }
}
