package io.atalaya.simulator.inmarsat;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.simulator.Listener;
import io.atalaya.simulator.Ticker;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A land earth station on loopback: a file for each DNID and ocean region, and the polls that wait for terminals. */
public final class Station implements AutoCloseable {
    private static final int NOT_IN_OCEAN = 0x03;

    final String username;
    final String password;
    final AtomicInteger loginAttempts = new AtomicInteger();
    final Queue<String> refusals = new ConcurrentLinkedQueue<>();
    final Queue<Bytes> rawDownloads = new ConcurrentLinkedQueue<>();
    final AtomicInteger cutAfter = new AtomicInteger(-1);
    volatile int commandsPerLogin = 50;

    private final Clock clock;
    private final Map<Integer, InmarsatTerminal> terminals = new ConcurrentHashMap<>();
    private final Map<List<Integer>, Queue<Bytes>> files = new ConcurrentHashMap<>();
    private final List<Poll> polls = new CopyOnWriteArrayList<>();
    private final Queue<Poll> waiting = new ConcurrentLinkedQueue<>();
    private final Map<Integer, String> statuses = new ConcurrentHashMap<>();
    private final AtomicInteger references = new AtomicInteger(100_000);
    private final Listener listener;
    private final Ticker ticker;

    /** Listens on a loopback port or, given 0, on any that is free. */
    public Station(int port, String username, String password, Clock clock) throws IOException {
        this.username = username;
        this.password = password;
        this.clock = clock;
        listener = new Listener(port, connection -> new StationSession(this, connection).serve());
        ticker = new Ticker("inmarsat", Duration.ofMillis(100), this::step);
    }

    public int port() {
        return listener.port();
    }

    public void commission(InmarsatTerminal terminal) {
        terminals.put(terminal.mobile(), terminal);
    }

    /** Returns the records that wait for a download; a test may add its own. */
    public Queue<Bytes> file(int dnid, int ocean) {
        return files.computeIfAbsent(List.of(dnid, ocean), key -> new ConcurrentLinkedQueue<>());
    }

    public List<Poll> polls() {
        return List.copyOf(polls);
    }

    public int loginAttempts() {
        return loginAttempts.get();
    }

    /** Answers the next poll with an error. */
    public void refuseNext(String error) {
        refusals.add(error);
    }

    /** Answers the next download with exactly these bytes, prompt and all, and waits for no acknowledgement. */
    public void answerNextDownloadWith(Bytes stream) {
        rawDownloads.add(stream);
    }

    /** Hangs up after so many bytes of the next download that has records. */
    public void cutNextDownloadAfter(int bytes) {
        cutAfter.set(bytes);
    }

    public void limitCommandsPerLogin(int limit) {
        commandsPerLogin = limit;
    }

    /** Stores a poll, and returns the station's words. */
    String take(String line, Bytes text, boolean wantsNotice) {
        Poll poll = new Poll(references.incrementAndGet(), line, text, wantsNotice, clock.instant());
        polls.add(poll);
        if (!terminals.containsKey(poll.mobile())) {
            return "Failed: Cannot reach the mobile";
        }
        statuses.put(poll.reference(), "pending");
        waiting.add(poll);
        return "Storing message...\r\nSubmitted. Reference number " + poll.reference() + ".";
    }

    String status(int reference) {
        return statuses.containsKey(reference) ? reference + " " + statuses.get(reference) : "Failed: Unknown message";
    }

    private void step() {
        Instant now = clock.instant();
        terminals.values().forEach(terminal -> fileAll(terminal, terminal.advanceTo(now)));
        for (Poll poll : List.copyOf(waiting)) {
            InmarsatTerminal terminal = requireNonNull(terminals.get(poll.mobile()));
            if (terminal.box().takesMail(poll.received(), now) && waiting.remove(poll)) {
                deliver(poll, terminal, clock.instant());
            }
        }
    }

    private void deliver(Poll poll, InmarsatTerminal terminal, Instant now) {
        boolean inReach = poll.ocean() == terminal.ocean();
        if (poll.wantsNotice()) {
            file(poll.dnid(), poll.ocean())
                    .add(
                            inReach
                                    ? Records.delivered(poll.reference(), now, poll.mobile())
                                    : Records.failed(poll.reference(), NOT_IN_OCEAN, now, poll.mobile()));
        }
        fileAll(terminal, inReach ? terminal.obey(poll, now) : List.of());
        statuses.put(poll.reference(), inReach ? "delivered" : "aborted");
    }

    private void fileAll(InmarsatTerminal terminal, List<InmarsatTerminal.Filing> filings) {
        filings.forEach(filing -> file(filing.dnid(), terminal.ocean()).add(filing.record()));
    }

    @Override
    public void close() throws IOException {
        ticker.close();
        listener.close();
    }
}
