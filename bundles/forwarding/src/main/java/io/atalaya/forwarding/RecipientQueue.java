package io.atalaya.forwarding;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Fix;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.health.Tally;
import io.atalaya.api.watch.Zones;
import io.atalaya.queue.PositionFeed;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** One recipient's queue in the store: positions go in, and messages come out in that order. */
final class RecipientQueue {
    private static final int RESEND_GROUP = 500;

    private final String name;
    private final RecipientSettings settings;
    private final Store store;
    private final Selector selector;
    private final DocumentWriter writer;

    private final Clock clock;

    final PositionFeed feed;
    final Attempts attempts;

    RecipientQueue(String name, RecipientSettings settings, Store store, Zones zones, Clock clock, Tally tally) {
        this.name = name;
        this.settings = settings;
        this.store = store;
        this.clock = clock;
        selector = new Selector(settings, zones);
        writer = new DocumentWriter(name, settings, clock);
        feed = new PositionFeed(name, store, tally, this::enqueue);
        attempts = new Attempts(name, store, settings.retries(), clock, tally);
    }

    /** The bus may bring a position twice. It never waits for the recipient. */
    private void enqueue(List<Position> positions) {
        List<Position> wanted = positions.stream()
                .filter(position ->
                        settings.sources().contains(position.report().source()))
                .toList();
        if (!wanted.isEmpty()) {
            store.changeGivingWay(tables -> wanted.forEach(position -> enqueue(tables, position)));
        }
    }

    private void enqueue(Tables tables, Position position) {
        if (tables.forwards().firstType(name, position).isEmpty()) {
            String note = "forward/" + name + "/" + subject(position);
            Map<String, String> trail = new HashMap<>(tables.notes().get(note));
            selector.select(position, trail).ifPresent(type -> tables.forwards().add(name, position, 0, type));
            tables.notes().put(note, trail);
        }
    }

    /** A vessel that is inside when the period starts did not enter then. */
    int resend(Stream<Position> positions) {
        long batch = System.currentTimeMillis();
        Map<String, Map<String, String>> trails = new HashMap<>();
        List<CompletableFuture<?>> writes = new ArrayList<>();
        int count = 0;
        for (Iterator<Position> each = positions
                        .filter(position -> position.report().fix().place() != null && position.hasBelievableTime())
                        .iterator();
                each.hasNext(); ) {
            Position position = each.next();
            Map<String, String> trail = trails.computeIfAbsent(
                    subject(position),
                    vessel -> new HashMap<>(Map.of(
                            "inside",
                            Boolean.toString(selector.isInside(
                                    requireNonNull(position.report().fix().place()))))));
            Optional<Forwarded.Type> judged = selector.select(position, trail);
            // A crossing at the period's start shows only in how the position first went.
            Optional<Forwarded.Type> type = store.read(
                            tables -> tables.forwards().firstType(name, position))
                    .or(() -> judged);
            if (type.isPresent()) {
                writes.add(store.submit(tables -> {
                    tables.forwards().add(name, position, batch, type.get());
                    return true;
                }));
                count++;
            }
            if (writes.size() == RESEND_GROUP || !each.hasNext()) {
                writes.forEach(CompletableFuture::join);
                writes.clear();
            }
        }

        return count;
    }

    /** Returns a message with its body, which its first attempt writes; or nothing if it cannot be written, and is parked. */
    Optional<Forwarded> written(Forwarded message) {
        if (message.body() == null) {
            return store.writeGivingWay(tables -> writer.write(tables, message.id()));
        }
        if (message.attempts() > 0) {
            return Optional.of(message);
        }
        // The recipient may have it, and must be believed if it calls the next attempt a repeat.
        store.change(tables -> tables.forwards()
                .recordAttempt(
                        message.id(),
                        Forwarded.State.WAITING,
                        "The gateway stopped during its first attempt.",
                        null,
                        clock.instant()));
        return Optional.empty();
    }

    /** Writes the message that is next, if it is one that has never been. */
    Optional<Forwarded> writeNext(Tables tables) {
        return tables.forwards().nextToWrite(name).flatMap(id -> writer.write(tables, id));
    }

    Optional<String> objection(Serial terminal, Fix fix) {
        return settings.sources().contains(Source.MANUAL) && selector.mayCover(requireNonNull(fix.place()))
                ? store.read(tables -> writer.objection(tables, terminal, fix))
                : Optional.empty();
    }

    Optional<String> trouble() {
        return selector.missingZones().or(attempts::trouble);
    }

    /** A vessel with two terminals crosses a border once. */
    private static String subject(Position position) {
        return position.cfr() != null
                ? position.cfr()
                : position.terminal() != null
                        ? position.terminal().digits()
                        : String.valueOf(position.foreign().callSign());
    }
}
