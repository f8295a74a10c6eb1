package io.atalaya.simulator.iridium;

import io.atalaya.api.Bytes;
import io.atalaya.simulator.Ticker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Iridium's gateway: it delivers its terminals' sessions one at a time, in order, each until the centre confirms it. */
public final class IridiumGateway implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IridiumGateway.class);

    private final DirectIpClient centre;
    private final Clock clock;
    private final Map<String, IridiumTerminal> terminals = new ConcurrentHashMap<>();
    private final Queue<Bytes> backlog = new ConcurrentLinkedQueue<>();
    private final Ticker ticker;

    public IridiumGateway(InetSocketAddress centre, Clock clock) {
        this.centre = new DirectIpClient(centre);
        this.clock = clock;
        ticker = new Ticker("iridium", Duration.ofMillis(100), this::step);
    }

    public void provision(IridiumTerminal terminal) {
        terminals.put(terminal.imei(), terminal);
    }

    /** Returns how many messages the centre has yet to confirm. */
    public int backlog() {
        return backlog.size();
    }

    private void step() {
        Instant now = clock.instant();
        terminals.values().stream()
                .flatMap(terminal -> terminal.advanceTo(now).stream())
                .sorted(Comparator.comparing(MoSession::time))
                .forEach(session -> backlog.add(session.toBytes()));
        try {
            while (!Thread.currentThread().isInterrupted() && !backlog.isEmpty() && centre.deliver(backlog.element())) {
                backlog.remove();
            }
        } catch (IOException e) {
            LOG.debug("The centre does not answer; trying again", e);
        }
    }

    @Override
    public void close() {
        ticker.close();
    }
}
