package io.atalaya.camel.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.health.Progress;
import io.atalaya.api.health.Routes;
import io.atalaya.api.health.Routes.Route;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.camel.CamelContext;
import org.apache.camel.ServiceStatus;
import org.apache.camel.StartupSummaryLevel;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.osgi.service.component.annotations.Component;

/** Gives each set of routes a context of its own, so that one can be replaced while the others run. */
@Component(service = {RouteRunner.class, Routes.class})
public final class CamelRuntime implements RouteRunner, Routes {
    private static final int STOP_SECONDS = 15;
    private static final ClassLoader LOADER = CamelRuntime.class.getClassLoader();

    private final Clock clock;
    private final Map<CamelContext, Started> started = new ConcurrentHashMap<>();

    private record Started(Instant time, List<Progress> routes) {}

    public CamelRuntime() {
        this(Clock.systemUTC());
    }

    CamelRuntime(Clock clock) {
        this.clock = clock;
    }

    @Override
    public RunningRoutes start(String owner, RouteBuilder... routes) throws Exception {
        return withOwnLoader(() -> {
            CamelContext context = newContext(owner);
            Collection<RouteProgress> progress = followRoutes(context);
            try {
                for (RouteBuilder builder : routes) {
                    // Camel looks up by name the classes that a route mentions, such as its exceptions.
                    context.getClassResolver().addClassLoader(builder.getClass().getClassLoader());
                    context.addRoutes(builder);
                }
                context.start();
            } catch (Exception e) {
                context.stop();
                throw e;
            }
            started.put(context, new Started(clock.instant().truncatedTo(ChronoUnit.SECONDS), List.copyOf(progress)));
            return new Running(context, () -> started.remove(context));
        });
    }

    /** Runs a part test's work while some routes run, unseen by {@code vms:routes}. */
    public static <T> T tryOut(RouteBuilder routes, Callable<T> work) throws Exception {
        try (RunningRoutes unused = new CamelRuntime().start("part-test", routes)) {
            return withOwnLoader(work);
        }
    }

    /** Camel and Jakarta Mail find their components through the thread's loader, and the threads they start inherit that. */
    static <T> T withOwnLoader(Callable<T> work) throws Exception {
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        thread.setContextClassLoader(LOADER);
        try {
            return work.call();
        } finally {
            thread.setContextClassLoader(callers);
        }
    }

    private static CamelContext newContext(String owner) {
        DefaultCamelContext context = new DefaultCamelContext(false);
        context.setApplicationContextClassLoader(LOADER);
        context.getCamelContextExtension().setName(owner);
        context.disableJMX();
        context.setStreamCaching(false);
        context.setStartupSummaryLevel(StartupSummaryLevel.Oneline);
        context.build();
        context.addComponent("timer", new MonotonicTimers());
        context.getShutdownStrategy().setTimeout(STOP_SECONDS);
        return context;
    }

    /** Returns a view that is filled as the context starts. */
    private Collection<RouteProgress> followRoutes(CamelContext context) throws Exception {
        Map<String, RouteProgress> routes = new ConcurrentSkipListMap<>();
        context.addRoutePolicyFactory(
                (same, id, definition) -> routes.computeIfAbsent(id, absent -> new RouteProgress(id, clock)));
        context.addStartupListener((same, alreadyStarted) -> context.getRoutes()
                .forEach(route -> requireNonNull(routes.get(route.getId())).follow(route)));
        return routes.values();
    }

    @Override
    public List<Progress> progress(String owner) {
        return started.entrySet().stream()
                .filter(entry -> entry.getKey().getName().equals(owner))
                .flatMap(entry -> entry.getValue().routes().stream())
                .toList();
    }

    @Override
    public List<Route> list() {
        return started.entrySet().stream()
                .flatMap(entry -> entry.getKey().getRoutes().stream()
                        .map(route ->
                                describe(entry.getKey(), route, entry.getValue().time())))
                .sorted(Comparator.comparing(Route::id))
                .toList();
    }

    private static Route describe(CamelContext context, org.apache.camel.Route route, Instant since) {
        ServiceStatus status =
                requireNonNullElse(context.getRouteController().getRouteStatus(route.getId()), ServiceStatus.Stopped);
        return new Route(
                route.getId(),
                context.getName(),
                status.name().toLowerCase(Locale.ROOT),
                route.getEndpoint().getEndpointBaseUri(),
                since,
                context.getInflightRepository().size(route.getId()));
    }

    private record Running(CamelContext context, Runnable forget) implements RunningRoutes {
        @Override
        public void close() {
            forget.run();
            context.stop();
        }
    }
}
