package io.atalaya.contract;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.fail;

import io.atalaya.api.Times;
import io.atalaya.api.health.Deadline;
import io.atalaya.api.health.Health;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the gateway relies on in any part. Whatever goes wrong, within {@link #statedTime} the part does its work or is no longer {@code up}. Once
 * the cause is gone, it works again by itself. Extend it in your own tests, and start the gateway once for the class.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class PartContract {
    private static final Duration LOOK_EVERY = Duration.ofMillis(200);

    private final Map<String, String> lastFailures = new HashMap<>();

    protected abstract GatewayUnderTest gateway();

    /** Returns the parts, which are all tried at once. */
    protected abstract List<PartUnderTest> parts();

    /** Returns the time in which a part must say that it does not work, and in which it must recover. */
    protected Duration statedTime() {
        return Duration.ofMinutes(1);
    }

    @ParameterizedTest(name = "its peer {0}")
    @EnumSource
    final void worksOrSaysThatItDoesNotWhileItsPeerMisbehaves(FaultyPeer.Fault fault) throws Exception {
        List<FaultyPeer> peers = parts().stream()
                .flatMap(part -> part.peers().stream())
                .distinct()
                .toList();
        requireAllToWork();
        try {
            for (FaultyPeer peer : peers) {
                peer.begin(fault);
            }
            requireEachToWorkOrSaySo();
        } finally {
            for (FaultyPeer peer : peers) {
                peer.end();
            }
        }
        requireAllToWork();
    }

    @Test
    final void isDownWhileItsBundleIsStopped() throws Exception {
        requireAllToWork();
        for (String bundle :
                parts().stream().map(PartUnderTest::bundle).distinct().toList()) {
            gateway().stop(bundle);
            try {
                require(
                        "down while " + bundle + " is stopped",
                        (part, line) -> !part.bundle().equals(bundle) || line.state() == Health.State.DOWN);
            } finally {
                gateway().start(bundle);
            }
            requireAllToWork();
        }
    }

    @ParameterizedTest(name = "by {0} hours")
    @ValueSource(ints = {3, -2})
    final void worksOrSaysThatItDoesNotWhileTheClockIsWrong(int hours) throws Exception {
        requireAllToWork();
        gateway().setClock(Duration.ofHours(hours));
        try {
            requireEachToWorkOrSaySo();
        } finally {
            gateway().setClock(Duration.ZERO);
        }
        requireAllToWork();
    }

    private void requireAllToWork() throws Exception {
        Predicate<PartUnderTest> done = giveWork();
        require("up and working", (part, line) -> done.test(part) && line.state() == Health.State.UP);
    }

    private void requireEachToWorkOrSaySo() throws Exception {
        Predicate<PartUnderTest> done = giveWork();
        require(
                "working, or saying that it is not",
                (part, line) -> done.test(part) || line.state() != Health.State.UP);
    }

    /** A part that cannot be given its work yet is offered it again. */
    private Predicate<PartUnderTest> giveWork() {
        Map<String, Callable<Boolean>> given = new HashMap<>();
        Set<String> done = new HashSet<>();
        lastFailures.clear();
        return part -> {
            try {
                if (!given.containsKey(part.name())) {
                    given.put(part.name(), part.work().give());
                }
                if (!done.contains(part.name())
                        && requireNonNull(given.get(part.name())).call()) {
                    done.add(part.name());
                }
            } catch (Exception | AssertionError e) {
                lastFailures.put(part.name(), e.toString());
            }
            return done.contains(part.name());
        };
    }

    /** Waits until each part has met the condition once. A part with no line meets none. */
    private void require(String words, BiPredicate<PartUnderTest, Health> condition) throws Exception {
        Deadline end = Deadline.after(statedTime());
        List<PartUnderTest> left = new ArrayList<>(parts());
        while (true) {
            Map<String, Health> lines = gateway().status().stream().collect(toMap(Health::name, line -> line));
            left.removeIf(part -> lines.containsKey(part.name()) && condition.test(part, lines.get(part.name())));
            if (left.isEmpty()) {
                return;
            }
            if (end.hasPassed()) {
                fail(left.stream()
                        .map(part -> "%s: %s %s"
                                .formatted(
                                        part.name(),
                                        lines.get(part.name()),
                                        lastFailures.getOrDefault(part.name(), "")))
                        .collect(joining("\n", "After " + Times.format(statedTime()) + ", not " + words + ":\n", "")));
            }
            Thread.sleep(LOOK_EVERY.toMillis());
        }
    }
}
