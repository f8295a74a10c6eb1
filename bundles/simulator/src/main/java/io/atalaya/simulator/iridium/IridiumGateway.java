package io.atalaya.simulator.iridium;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.simulator.Listener;
import io.atalaya.simulator.Ticker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Iridium's gateway. It delivers its terminals' sessions one at a time, in order, each until the centre confirms it, and
 * keeps the centre's commands until their terminals take them.
 */
public final class IridiumGateway implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(IridiumGateway.class.getName());
    private static final int QUEUE_LIMIT = 50;

    private final DirectIpClient centre;
    private final Clock clock;
    private final Map<String, IridiumTerminal> terminals = new ConcurrentHashMap<>();
    private final Queue<Bytes> backlog = new ConcurrentLinkedQueue<>();
    private final Queue<Mail> mailbox = new ConcurrentLinkedQueue<>();
    private final List<Mail> received = new CopyOnWriteArrayList<>();
    private final Queue<Integer> refusals = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean loseConfirmation = new AtomicBoolean();
    private final Listener listener;
    private final Ticker ticker;

    /** Starts a gateway that takes commands on a loopback port or, given 0, on any that is free. */
    public IridiumGateway(InetSocketAddress centre, int mtPort, Clock clock) throws IOException {
        this.centre = new DirectIpClient(centre);
        this.clock = clock;
        listener = new Listener(mtPort, this::takeMail);
        ticker = new Ticker("iridium", Duration.ofMillis(100), this::step);
    }

    public int mtPort() {
        return listener.port();
    }

    public void provision(IridiumTerminal terminal) {
        terminals.put(terminal.imei(), terminal);
    }

    /** Answers the next command with a status of zero or less, and does not queue it. */
    public void refuseNext(int status) {
        refusals.add(status);
    }

    /** Queues the next command, but closes its connection without a word. */
    public void loseNextConfirmation() {
        loseConfirmation.set(true);
    }

    /** Returns every command that the centre has sent, queued or not. */
    public List<Mail> received() {
        return List.copyOf(received);
    }

    /** Returns how many messages the centre has yet to confirm. */
    public int backlog() {
        return backlog.size();
    }

    private void takeMail(Socket connection) throws IOException {
        Mail mail = Mail.read(connection, clock.instant());
        received.add(mail);
        int status = Objects.requireNonNullElseGet(refusals.poll(), () -> queue(mail));
        if (!loseConfirmation.getAndSet(false)) {
            connection
                    .getOutputStream()
                    .write(mail.confirmation(received.size(), status).toArray());
        }
    }

    private int queue(Mail mail) {
        if (!terminals.containsKey(mail.imei())) {
            return -2;
        }
        mailbox.removeIf(waiting -> mail.flushesQueue() && waiting.imei().equals(mail.imei()));
        int ahead = (int) mailbox.stream()
                .filter(waiting -> waiting.imei().equals(mail.imei()))
                .count();
        if (ahead >= QUEUE_LIMIT) {
            return -5;
        }
        mailbox.add(mail);
        return ahead + 1;
    }

    private void step() {
        Instant now = clock.instant();
        terminals.values().stream()
                .flatMap(terminal -> terminal.advanceTo(now).stream())
                .sorted(Comparator.comparing(MoSession::time))
                .forEach(session -> backlog.add(session.toBytes()));
        for (Mail mail : List.copyOf(mailbox)) {
            IridiumTerminal terminal = requireNonNull(terminals.get(mail.imei()));
            if (terminal.box().takesMail(mail.received(), now) && mailbox.remove(mail)) {
                terminal.receive(mail.id() & 0xFFFF, mail.payload(), clock.instant())
                        .forEach(session -> backlog.add(session.toBytes()));
            }
        }
        try {
            while (!Thread.currentThread().isInterrupted() && !backlog.isEmpty() && centre.deliver(backlog.element())) {
                backlog.remove();
            }
        } catch (IOException e) {
            LOG.log(System.Logger.Level.DEBUG, "The centre does not answer; trying again", e);
        }
    }

    @Override
    public void close() throws IOException {
        ticker.close();
        listener.close();
    }
}
