package io.atalaya.camel.runtime;

import static java.util.Objects.requireNonNullElseGet;

import io.atalaya.api.health.Rounds;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.spi.PollingConsumerPollStrategy;
import org.apache.camel.support.DefaultPollingConsumerPollStrategy;
import org.apache.camel.support.LoggingExceptionHandler;
import org.apache.camel.support.ScheduledPollConsumer;
import org.jspecify.annotations.Nullable;

/** Counts each poll of a scheduled consumer as a round. It fails if the consumer throws or reports an exception, or an exchange fails. */
final class PollRounds implements PollingConsumerPollStrategy, ExceptionHandler {
    private final Rounds rounds;
    private final PollingConsumerPollStrategy strategy;
    private final @Nullable ExceptionHandler ownHandler;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private @Nullable Throwable thrown;

    /** Takes the place of Camel's logging, which would repeat a failure at every poll. What the route's author set is still called. */
    PollRounds(ScheduledPollConsumer consumer, Rounds rounds) {
        this.rounds = rounds;
        strategy = requireNonNullElseGet(consumer.getPollStrategy(), DefaultPollingConsumerPollStrategy::new);
        ownHandler = consumer.getExceptionHandler() instanceof LoggingExceptionHandler
                ? null
                : consumer.getExceptionHandler();
        consumer.setPollStrategy(this);
        consumer.setExceptionHandler(this);
    }

    void failed(Throwable cause) {
        failure.set(cause);
    }

    @Override
    public boolean begin(Consumer consumer, Endpoint endpoint) {
        return strategy.begin(consumer, endpoint);
    }

    @Override
    public void commit(Consumer consumer, Endpoint endpoint, int polledMessages) {
        strategy.commit(consumer, endpoint, polledMessages);
        Optional.ofNullable(failure.getAndSet(null)).ifPresentOrElse(rounds::failed, rounds::done);
    }

    @Override
    public boolean rollback(Consumer consumer, Endpoint endpoint, int retries, Exception cause) throws Exception {
        thrown = cause;
        failure.set(null);
        if (((ScheduledPollConsumer) consumer).isRunAllowed()) {
            rounds.failed(cause);
        }
        return strategy.rollback(consumer, endpoint, retries, cause);
    }

    @Override
    public void handleException(Throwable cause) {
        handleException("", cause);
    }

    @Override
    public void handleException(@Nullable String message, Throwable cause) {
        handleException(message, null, cause);
    }

    @Override
    public void handleException(@Nullable String message, @Nullable Exchange exchange, Throwable cause) {
        // What a poll throws comes here after its rollback, and must not fail the next poll too.
        if (!cause.equals(thrown)) {
            failed(cause);
        }
        if (ownHandler != null) {
            ownHandler.handleException(message, exchange, cause);
        }
    }
}
