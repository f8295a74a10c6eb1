package io.atalaya.camel.runtime;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.health.Tally;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.AsyncProcessorSupport;

/**
 * The route step that every link shares: it takes a {@link Frame} and goes on with its {@link Receipt} once that is
 * synced to disk. No thread waits meanwhile, so it is safe on an event loop. The steps after it must not block.
 */
public final class StoreFrame extends AsyncProcessorSupport {
    private final Ingest ingest;
    private final Tally tally;
    private final boolean resent;

    /** Makes the step; {@code resent} says whether the carrier sends again what is not confirmed. */
    public StoreFrame(Ingest ingest, Tally tally, boolean resent) {
        this.resent = resent;
        this.ingest = ingest;
        this.tally = tally;
    }

    /** Returns the step as one that keeps its thread, for a route that goes on to block. */
    public Processor waiting() {
        return exchange -> process(exchange);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes go to the exchange.
    public boolean process(Exchange exchange, AsyncCallback callback) {
        Frame frame = requireNonNull(exchange.getMessage().getBody(Frame.class));
        ingest.accept(frame).whenComplete((receipt, failure) -> {
            if (failure == null) {
                tally.received(frame, receipt);
                exchange.getMessage().setBody(receipt);
            } else {
                tally.count("not-stored");
                if (!resent) {
                    ingest.rescue(frame);
                }
                exchange.setException(failure);
            }
            callback.done(false);
        });
        return false;
    }
}
