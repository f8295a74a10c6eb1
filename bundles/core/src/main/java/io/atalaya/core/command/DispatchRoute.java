package io.atalaya.core.command;

import io.atalaya.queue.QueueEndpoint;
import io.atalaya.store.Store;
import io.atalaya.store.WorkQueue;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.camel.builder.RouteBuilder;

/** From the commands that are due to their links. Each call has a thread, so that a slow carrier delays no other. */
final class DispatchRoute extends RouteBuilder {
    private final Store store;
    private final Dispatcher dispatcher;
    private final Clock clock;
    private final ExecutorService senders =
            Executors.newCachedThreadPool(task -> new Thread(task, "atalaya-command-sender"));

    DispatchRoute(Store store, Dispatcher dispatcher, Clock clock) {
        this.store = store;
        this.dispatcher = dispatcher;
        this.clock = clock;
    }

    @Override
    public void configure() {
        QueueEndpoint commands = new QueueEndpoint(getContext(), store, WorkQueue.COMMANDS);
        errorHandler(noErrorHandler());

        from(commands)
                .routeId("commands-dispatch")
                .process(exchange -> dispatcher.requireReady())
                .process(exchange -> dispatcher.followClock())
                .setHeader(QueueEndpoint.PARAMETERS, () -> Map.of("now", clock.instant()))
                .to(commands.dueRows(Integer.MAX_VALUE))
                .split(body())
                .setBody()
                .body(Long.class, id -> dispatcher.attend(id).orElse(null))
                .filter(body().isNotNull())
                .wireTap("direct:call-link")
                .executorService(senders);

        from("direct:call-link")
                .routeId("commands-send")
                .process()
                .body(Dispatcher.LinkCall.class, dispatcher::call)
                // Another command may be waiting for that link.
                .process(exchange -> commands.wake());
    }

    /** Interrupts no call. One that outlasts the store leaves its command in doubt, as after a crash. */
    void releaseThreads() {
        senders.shutdown();
    }
}
