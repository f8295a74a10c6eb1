package io.atalaya.store.internal.engine;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Decides which writes go into the next commit. Frames always do. While they come without a pause, as in a carrier's backlog, all other
 * work gets a quarter of the writer's time, and otherwise as much as it wants.
 *
 * @param <J> a write
 */
final class WriteQueue<J> {
    private static final int MOST_OF_EACH = 256;

    /** For each moment that other work takes, it leaves this many to the frames. */
    private static final int SHARE_OF_FRAMES = 3;

    private static final long LONGEST_WAIT_NANOS = Duration.ofMillis(250).toNanos();

    private final LongSupplier nanoTime;
    private final Lock lock = new ReentrantLock();
    private final Condition added = lock.newCondition();
    private final Deque<J> frames = new ArrayDeque<>();
    private final Deque<J> others = new ArrayDeque<>();
    private final BurstDetector bursts = new BurstDetector();
    private long othersTurnNanos;

    record Group<J>(List<J> frames, List<J> others) {
        List<J> all() {
            return others.isEmpty()
                    ? frames
                    : Stream.concat(frames.stream(), others.stream()).toList();
        }
    }

    WriteQueue(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        othersTurnNanos = nanoTime.getAsLong();
    }

    void add(J write, boolean ofAFrame) {
        lock.lock();
        try {
            if (ofAFrame) {
                bursts.began(nanoTime.getAsLong());
            }
            (ofAFrame ? frames : others).add(write);
            added.signal();
        } finally {
            lock.unlock();
        }
    }

    /** Returns the writes whose turn it is. If there is none within a time, the group is empty. */
    Group<J> take(Duration longest) throws InterruptedException {
        lock.lock();
        try {
            for (long left = longest.toNanos(); frames.isEmpty() && left > 0 && nanosToOthers() > 0; ) {
                long wait = Math.min(left, nanosToOthers());
                left -= wait - added.awaitNanos(wait);
            }
            return new Group<>(firstOf(frames), nanosToOthers() > 0 ? List.of() : firstOf(others));
        } finally {
            lock.unlock();
        }
    }

    private long nanosToOthers() {
        long now = nanoTime.getAsLong();
        return others.isEmpty() ? Long.MAX_VALUE : Math.min(othersTurnNanos - now, bursts.nanosToPause(now));
    }

    private List<J> firstOf(Deque<J> queue) {
        return Stream.generate(queue::remove)
                .limit(Math.min(queue.size(), MOST_OF_EACH))
                .toList();
    }

    /** Takes how much of the writer's time a group's other work has had. */
    void written(Group<J> group, LongSupplier othersNanos) {
        lock.lock();
        try {
            long now = nanoTime.getAsLong();
            group.frames().forEach(frame -> bursts.ended(now));
            if (!group.others().isEmpty()) {
                othersTurnNanos = now + Math.min(SHARE_OF_FRAMES * othersNanos.getAsLong(), LONGEST_WAIT_NANOS);
            }
        } finally {
            lock.unlock();
        }
    }

    /** Returns the first that waits of each kind. */
    List<J> heads() {
        lock.lock();
        try {
            return Stream.of(frames, others)
                    .flatMap(queue -> Stream.ofNullable(queue.peek()))
                    .toList();
        } finally {
            lock.unlock();
        }
    }
}
