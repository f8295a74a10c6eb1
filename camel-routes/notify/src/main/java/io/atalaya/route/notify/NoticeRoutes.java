package io.atalaya.route.notify;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.health.RepeatedError;
import io.atalaya.store.NoticeTable;
import io.atalaya.store.Store;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** From alerts to notices to letters, and from letters to their server. A server that is slow holds up only the second. */
final class NoticeRoutes extends RouteBuilder {
    private final String name;
    private final Store store;
    private final NoticeQueue queue;
    private final RepeatedError error;

    NoticeRoutes(String name, Store store, NoticeQueue queue, RepeatedError error) {
        this.name = name;
        this.store = store;
        this.queue = queue;
        this.error = error;
    }

    @Override
    public void configure() {
        onException(Exception.class)
                .handled(true)
                .process(exchange -> error.failed(
                        name + " failed, and will keep trying",
                        requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class))));

        from("timer:queue?period=1000&delay=0")
                .routeId(name + "-queue")
                .filter(exchange -> store.isWritable())
                .process(exchange -> queue.queueNotices())
                .process(exchange -> queue.writeLetters())
                .process(exchange -> error.ended());

        from("timer:send?period=500")
                .routeId(name + "-send")
                .filter(exchange -> store.isWritable())
                .setBody(exchange -> queue.due())
                .split(body())
                .filter(exchange -> queue.maySend() && !getContext().isStopping())
                .process()
                .body(NoticeTable.Letter.class, queue::send);
    }
}
