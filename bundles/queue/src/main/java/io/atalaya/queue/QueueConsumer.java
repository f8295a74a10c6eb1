package io.atalaya.queue;

import io.atalaya.api.health.Health;
import io.atalaya.api.health.Progress;
import io.atalaya.api.health.Rounds;
import io.atalaya.camel.runtime.BackOff;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.spi.ExecutorServiceManager;
import org.apache.camel.support.DefaultConsumer;

/** Runs a {@link QueueEndpoint}'s rounds, one at a time, on a thread of its own. */
final class QueueConsumer extends DefaultConsumer implements Progress {

    private static final BackOff AFTER_A_FAILURE = new BackOff(Duration.ofMillis(250), Duration.ofSeconds(2));
    private static final Duration LAST_ROUND = Duration.ofSeconds(15);

    private final QueueEndpoint queue;

    private final Rounds rounds;
    private Runnable stop = () -> {};
    private int failures;

    QueueConsumer(QueueEndpoint queue, Processor route, Rounds rounds) {
        super(queue, route);
        this.queue = queue;
        this.rounds = rounds;
    }

    @Override
    public Health judge(Health claimed) {
        return rounds.judge(claimed);
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        Runnable stopListening = queue.listen();
        ExecutorServiceManager threads = queue.getCamelContext().getExecutorServiceManager();
        ExecutorService thread = threads.newSingleThreadExecutor(this, queue.getEndpointUri());
        CountDownLatch stopped = new CountDownLatch(1);

        stop = () -> {
            stopped.countDown();
            queue.wake();
            threads.shutdownGraceful(thread, LAST_ROUND.toMillis());
            stopListening.run();
        };
        thread.execute(() -> runUntil(stopped));
    }

    private void runUntil(CountDownLatch stopped) {
        try {
            do {
                long started = System.nanoTime();
                runRound();
                if (failures == 0) {
                    queue.awaitWork(started);
                }
            } while (!stopped.await(
                    failures == 0 ? 0 : AFTER_A_FAILURE.after(failures).toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void runRound() {
        Exchange exchange = queue.createExchange();
        try {
            getProcessor().process(exchange);
        } catch (Exception e) {
            exchange.setException(e);
        }
        Exception failure = exchange.getException();
        failures = failure == null ? 0 : failures + 1;
        if (failure == null) {
            rounds.done();
        } else {
            rounds.failed(failure);
        }
    }

    @Override
    protected void doStop() throws Exception {
        stop.run();
        stop = () -> {};
        super.doStop();
    }
}
