package io.atalaya.api.config;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lifecycle and retry. Keeps something running with the last good settings: a listening socket, a broker, a database. Bad settings, and
 * settings that will not start, are named in {@link #health} while the old ones stay in force. What is down is tried
 * again by itself.
 *
 * @param <S> the settings, which compare by value
 */
public final class Supervisor<S> implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Supervisor.class.getName());
    private static final Duration CHECK_EVERY = Duration.ofMillis(250);
    private static final String STANDING_BY = "Standing by while another node does this.";
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    private static final Set<Supervisor<?>> OPEN = ConcurrentHashMap.newKeySet();

    /**
     * What came of the latest configuration that a supervisor was given.
     *
     * @param revision its {@link Settings#REVISION}
     * @param failure why it is not in force
     */
    public record Verdict(
            String name,
            String pid,
            String revision,
            State state,
            @Nullable String failure) {
        /** {@code BLOCKED} has not been tried, for an obstacle. {@code FALLEN_BACK} runs with former settings. */
        public enum State {
            RUNNING,
            STANDING_BY,
            BLOCKED,
            FALLEN_BACK,
            DOWN
        }
    }

    /** Starts the thing, and returns what stops it. Leaves nothing open when it throws. */
    public interface Starter<S> {
        AutoCloseable start(S settings) throws Exception;
    }

    private final String name;
    private final Function<Settings, S> reader;
    private final Starter<S> starter;
    private final Supplier<Optional<String>> obstacle;
    private final ScheduledExecutorService thread;

    private @Nullable S wanted;
    private Map<String, ?> configuration = Map.of();
    private @Nullable AutoCloseable running;
    private long retryAtNanos = System.nanoTime();
    private volatile Claims.Claim claim = Claims.ALONE.claim("");
    private volatile @Nullable S inForce;
    private volatile @Nullable Verdict verdict;
    private volatile @Nullable String badSettings;
    private volatile List<String> ignoredKeys = List.of();
    private volatile @Nullable String downBecause = "Starting.";

    /** Supervises something that may always run. */
    public Supervisor(String name, Function<Settings, S> reader, Starter<S> starter) {
        this(name, reader, starter, Optional::empty);
    }

    /** Supervises something that must be stopped for as long as {@code obstacle} gives a reason. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the thread.
    public Supervisor(
            String name, Function<Settings, S> reader, Starter<S> starter, Supplier<Optional<String>> obstacle) {
        this.name = name;
        this.reader = reader;
        this.starter = starter;
        this.obstacle = obstacle;
        thread = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-" + name));
        thread.scheduleWithFixedDelay(
                this::reconcile, CHECK_EVERY.toMillis(), CHECK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
        OPEN.add(this);
    }

    /**
     * Does nothing.
     *
     * @deprecated the gateway itself forgets a part's last good settings when its file is deleted
     */
    @Deprecated
    public static void forget(String name) {}

    /** Returns one for each supervisor that is open and has been given a configuration. */
    public static List<Verdict> verdicts() {
        return OPEN.stream()
                .flatMap(supervisor -> Stream.ofNullable(supervisor.verdict))
                .toList();
    }

    /** Takes a new configuration, and returns before it is applied. */
    public void configure(Map<String, ?> configuration) {
        thread.execute(() -> {
            this.configuration = configuration;
            try {
                wanted = Settings.read(configuration, given -> {
                    S read = reader.apply(given);
                    ignoredKeys = given.misspeltWithADot();
                    return read;
                });

                badSettings = null;
                retryAtNanos = System.nanoTime();
            } catch (RefusedException e) {
                badSettings = e.getMessage();
                wanted = lastGood();
                LOG.log(System.Logger.Level.WARNING, "{0}: {1}", name, badSettings);
            }
            reconcile();
        });
    }

    /** Reports the state; {@code whenUp} says in a sentence what the thing is doing with the settings in force. */
    public Health health(Tally tally, Function<S, String> whenUp) {
        S settings = inForce;
        String bad = badSettings;
        String down = downBecause;
        if (STANDING_BY.equals(down)) {
            return tally.health(
                    name,
                    bad == null ? Health.State.UP : Health.State.DEGRADED,
                    bad == null ? STANDING_BY : bad + " " + STANDING_BY);
        }
        if (settings == null || down != null) {
            return tally.health(
                    name,
                    Health.State.DOWN,
                    Stream.of(bad, down).filter(Objects::nonNull).collect(joining(" ")));
        }
        if (bad == null && !ignoredKeys.isEmpty()) {
            return tally.health(
                    name,
                    Health.State.DEGRADED,
                    "Not a setting, and so ignored: " + String.join(", ", ignoredKeys) + ". " + whenUp.apply(settings));
        }
        return bad == null
                ? tally.health(name, Health.State.UP, whenUp.apply(settings))
                : tally.health(
                        name,
                        Health.State.DEGRADED,
                        bad + " The last good settings stay in force. " + whenUp.apply(settings));
    }

    private @Nullable S lastGood() {
        return inForce != null
                ? inForce
                : Settings.readLastGood(configuration, reader).orElse(null);
    }

    private void reconcile() {
        S settings = wanted;
        Optional<String> blocked = settings == null
                ? Optional.of("Not started.")
                : claim.isHeld() ? obstacle.get() : claim.doubt().or(() -> Optional.of(STANDING_BY));
        if (settings == null || blocked.isPresent()) {
            stop(blocked.orElseThrow());
        } else if ((running == null || !settings.equals(inForce)) && System.nanoTime() - retryAtNanos >= 0) {
            replace(settings);
        }
        if (configuration.containsKey(Settings.REVISION)) {
            verdict = judge(blocked.isPresent());
        }
    }

    private Verdict judge(boolean blocked) {
        Verdict.State state;
        if (badSettings != null) {
            state = running == null ? Verdict.State.DOWN : Verdict.State.FALLEN_BACK;
        } else if (blocked) {
            state = STANDING_BY.equals(downBecause) ? Verdict.State.STANDING_BY : Verdict.State.BLOCKED;
        } else {
            state = running == null ? Verdict.State.DOWN : Verdict.State.RUNNING;
        }
        return new Verdict(
                name,
                String.valueOf(configuration.get("service.pid")),
                String.valueOf(configuration.get(Settings.REVISION)),
                state,
                badSettings == null && state == Verdict.State.DOWN ? downBecause : badSettings);
    }

    private void replace(S settings) {
        if (running != null) {
            stop("Applying new settings.");
        }
        if (start(settings)) {
            return;
        }
        String failure = downBecause;
        S previous = lastGood();
        if (previous != null && !previous.equals(settings) && start(previous)) {
            badSettings = failure;
            wanted = previous;
        } else {
            downBecause = failure;
        }
    }

    private boolean start(S settings) {
        try {
            running = starter.start(settings);
            inForce = settings;
            downBecause = null;
            return true;
        } catch (Exception | LinkageError e) {
            String reason = Failures.describe(e).replaceFirst("\\.?$", ".");
            if (!reason.equals(downBecause)) {
                LOG.log(System.Logger.Level.WARNING, name + " cannot start", e);
            }
            downBecause = reason;
            retryAtNanos = System.nanoTime() + RETRY_AFTER.toNanos();
            return false;
        }
    }

    private void stop(String reason) {
        downBecause = reason;
        AutoCloseable stopping = running;
        running = null;
        if (stopping != null) {
            try {
                stopping.close();
            } catch (Exception e) {
                LOG.log(System.Logger.Level.WARNING, name + " did not stop cleanly", e);
            }
        }
    }

    /** Returns once the thing has stopped. Closing again does nothing. */
    @Override
    public void close() {
        if (thread.isShutdown()) {
            return;
        }
        OPEN.remove(this);
        CompletableFuture.runAsync(
                        () -> {
                            wanted = null;
                            stop("Stopped.");
                        },
                        thread)
                .join();
        thread.shutdown();
        claim.close();
    }

    /** Runs the part on only one of the nodes that share a database. Call it before {@link #configure}. */
    public void runOnce(Claims claims) {
        claim = claims.claim(name);
    }
}
