package io.atalaya.route.flux.intake;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Replies;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.BackOff;
import io.atalaya.camel.runtime.HttpSender;
import io.atalaya.camel.runtime.HttpTarget;
import io.atalaya.flux.PostMessage;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** From the queue of responses to the bridge. They have no order, so one that fails goes to the back. */
final class ResponseRoute extends RouteBuilder {
    private static final int BATCH = 200;
    private static final BackOff RETRIES = new BackOff(Duration.ofSeconds(1), Duration.ofMinutes(1));

    /** The bridge may blame every message for a setting of ours, so one that it refuses is not given up at once. */
    private static final Duration AFTER_A_REFUSAL = Duration.ofHours(1);

    private static final Duration GIVE_UP_AFTER = Duration.ofDays(7);

    private final HttpSender bridge;
    private final Replies replies;
    private final Ingest ingest;
    private final Clock clock;
    private final Tally tally;
    private int failuresInARow;
    private Instant notBefore = Instant.EPOCH;

    ResponseRoute(HttpTarget bridge, Replies replies, Ingest ingest, Clock clock, Tally tally) {
        this.bridge = new HttpSender(bridge);
        this.replies = replies;
        this.ingest = ingest;
        this.clock = clock;
        this.tally = tally;
    }

    @Override
    public void configure() {
        RepeatedError error = new RepeatedError(ResponseRoute.class);
        onException(Exception.class)
                .handled(true)
                .process(exchange -> error.failed(
                        "Responses are not being sent",
                        requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class))));

        from("timer:responses?period=250&delay=0")
                .routeId("flux-responses")
                .filter(exchange -> maySend())
                .setBody(exchange -> replies.due(BridgeLink.NAME, BATCH))
                .split(body())
                .filter(exchange -> maySend())
                .process()
                .body(Replies.Reply.class, this::send);
    }

    /** What cannot be recorded as sent would be sent again and again. */
    private boolean maySend() {
        return !clock.instant().isBefore(notBefore)
                && ingest.obstacle().isEmpty()
                && !getContext().isStopping();
    }

    private void send(Replies.Reply response) {
        PostMessage.Outcome outcome = post(response);
        Instant now = clock.instant();
        failuresInARow = outcome instanceof PostMessage.Failed ? failuresInARow + 1 : 0;
        if (outcome instanceof PostMessage.Taken) {
            replies.finish(BridgeLink.NAME, response.key(), outcome.detail());
            tally.count("sent");
            tally.traffic(now);
        } else if (outcome instanceof PostMessage.Failed) {
            notBefore = now.plus(RETRIES.after(failuresInARow));
            replies.postpone(BridgeLink.NAME, response.key(), RETRIES.after(response.failures() + 1), outcome.detail());
        } else if (response.queued().plus(GIVE_UP_AFTER).isAfter(now)) {
            replies.postpone(BridgeLink.NAME, response.key(), AFTER_A_REFUSAL, outcome.detail());
        } else {
            replies.finish(BridgeLink.NAME, response.key(), "Given up. " + outcome.detail());
            tally.count("given-up");
            log.warn("Gave up the response {}: {}", response.key(), outcome.detail());
        }
    }

    private PostMessage.Outcome post(Replies.Reply response) {
        try {
            return PostMessage.post(bridge, response.key(), response.text());
        } catch (IOException e) {
            return new PostMessage.Failed("Not delivered: " + HttpTarget.describe(e) + ".", false);
        }
    }
}
