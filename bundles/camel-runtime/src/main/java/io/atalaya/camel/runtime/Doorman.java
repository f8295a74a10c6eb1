package io.atalaya.camel.runtime;

import io.atalaya.api.config.PeerList;
import io.atalaya.api.health.Tally;
import io.netty.channel.Channel;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.ChannelMatchers;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Connection limiter. Keeps the door of one listening socket: who may come in, how many at once, and that all are finished before it stops.
 * Give {@link #channels()} to the Netty endpoint as its channel group.
 */
public final class Doorman {
    /** The user event that tells a connection's handlers to hand in what they have, and close. */
    public enum Order {
        LEAVE
    }

    private static final Logger LOG = LoggerFactory.getLogger(Doorman.class);
    private static final Duration GRACE = Duration.ofSeconds(5);

    private final PeerList allowed;
    private final int limit;
    private final Tally tally;
    private final ChannelGroup channels = new DefaultChannelGroup(ImmediateEventExecutor.INSTANCE);
    private final Set<Channel> open = new HashSet<>();
    private final Set<Channel> unproven = new LinkedHashSet<>();
    private long nextWarningNanos = System.nanoTime();

    public Doorman(PeerList allowed, int limit, Tally tally) {
        this.allowed = allowed;
        this.limit = limit;
        this.tally = tally;
    }

    public ChannelGroup channels() {
        return channels;
    }

    /** Lets a new connection in, or closes it unread. At the limit, the oldest that has delivered nothing makes room. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on when a refused connection is gone.
    public synchronized boolean admit(Channel channel) {
        InetAddress peer = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        if (!allowed.allows(peer)) {
            tally.count("peers-refused");
            warnOfStranger(peer);
        } else if (open.size() < limit || makeRoom()) {
            open.add(channel);
            unproven.add(channel);
            channel.closeFuture().addListener(closed -> forget(channel));
            return true;
        }
        channel.close();
        return false;
    }

    /** Notes that a connection has delivered a whole message, so that it is never the one to make room. */
    public synchronized void proven(Channel channel) {
        unproven.remove(channel);
    }

    /** Stops listening, gives the open connections a few seconds to finish, then tells the rest to leave. */
    public void closeDoor() {
        channels.close(ChannelMatchers.isServerChannel()).awaitUninterruptibly();
        if (!awaitOpenConnections()) {
            openConnections().forEach(Doorman::sendAway);
            awaitOpenConnections();
        }
    }

    private boolean makeRoom() {
        tally.count("over-limit");
        Optional<Channel> oldest = unproven.stream().findFirst();
        oldest.ifPresent(channel -> {
            forget(channel);
            sendAway(channel);
        });
        return oldest.isPresent();
    }

    private static void sendAway(Channel channel) {
        channel.eventLoop().execute(() -> channel.pipeline().fireUserEventTriggered(Order.LEAVE));
    }

    private void warnOfStranger(InetAddress peer) {
        if (System.nanoTime() - nextWarningNanos >= 0) {
            nextWarningNanos = System.nanoTime() + Duration.ofMinutes(1).toNanos();
            LOG.warn("Closed a connection from {}, which is not in allowedPeers", peer.getHostAddress());
        }
    }

    private synchronized void forget(Channel channel) {
        open.remove(channel);
        unproven.remove(channel);
    }

    private synchronized List<Channel> openConnections() {
        return List.copyOf(open);
    }

    private boolean awaitOpenConnections() {
        long deadline = System.nanoTime() + GRACE.toNanos();
        // Connections accepted just before the door closed may reach their event loop only now.
        for (List<Channel> left = openConnections(); !left.isEmpty(); left = openConnections()) {
            if (!left.get(0).closeFuture().awaitUninterruptibly(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return false;
            }
        }
        return true;
    }
}
