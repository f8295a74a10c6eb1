package io.atalaya.forwarding;

import static java.time.ZoneOffset.UTC;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Vessel;
import io.atalaya.api.watch.Zones;
import io.atalaya.queue.PositionFeed;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One recipient's queue in the store: positions go in, and messages come out in that order. */
final class RecipientQueue {
    private static final int RESEND_GROUP = 500;

    private final String name;
    private final RecipientSettings settings;
    private final Store store;
    private final Selector selector;

    private final Clock clock;

    final PositionFeed feed;
    final Attempts attempts;

    RecipientQueue(String name, RecipientSettings settings, Store store, Zones zones, Clock clock, Tally tally) {
        this.name = name;
        this.settings = settings;
        this.store = store;
        this.clock = clock;
        selector = new Selector(settings, zones);
        feed = new PositionFeed(name, store, tally, this::enqueue);
        attempts = new Attempts(name, store, settings.retries(), clock);
    }

    /** The bus may bring a position twice. It never waits for the recipient. */
    private void enqueue(List<Position> positions) {
        List<Position> wanted = positions.stream()
                .filter(position ->
                        settings.sources().contains(position.report().source()))
                .toList();
        if (!wanted.isEmpty()) {
            store.change(tables -> wanted.forEach(position -> enqueue(tables, position)));
        }
    }

    private void enqueue(Tables tables, Position position) {
        if (tables.forwards().firstType(name, position).isEmpty()) {
            String note = "forward/" + name + "/" + subject(tables, position);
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
                    store.read(tables -> subject(tables, position)),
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
        return message.body() != null ? Optional.of(message) : store.write(tables -> write(tables, message));
    }

    /** A record number is used up only by a message that could be written. */
    private Optional<Forwarded> write(Tables tables, Forwarded message) {
        Instant now = clock.instant();
        String counter = "forward-number/" + name + "/" + now.atOffset(UTC).getYear();
        int number = Integer.parseInt(tables.notes().get(counter).getOrDefault("last", "0")) + 1;
        Position position = message.position();
        String body;
        try {
            body = settings.format()
                    .write(new Format.Content(
                            settings.from(),
                            settings.to(),
                            number,
                            now,
                            message.type(),
                            position.report().fix(),
                            cfr(tables, position),
                            vessel(tables, position)));
        } catch (RefusedException e) {
            tables.forwards().recordAttempt(message.id(), Forwarded.State.PARKED, Failures.describe(e), now);
            return Optional.empty();
        }
        tables.notes().put(counter, Map.of("last", Integer.toString(number)));
        return Optional.of(tables.forwards().setBody(message.id(), number, body));
    }

    Optional<String> trouble() {
        return selector.missingZones().or(attempts::trouble);
    }

    /** A vessel with two terminals crosses a border once. */
    private String subject(Tables tables, Position position) {
        return position.cfr() != null
                ? position.cfr()
                : position.terminal() != null
                        ? position.terminal().digits()
                        : String.valueOf(vessel(tables, position).callSign());
    }

    /** A foreign vessel is known only by what its frame's header says, under the register's names. */
    private Vessel vessel(Tables tables, Position position) {
        String cfr = requireNonNullElse(cfr(tables, position), "");
        Map<String, String> particulars = new HashMap<>();
        if (position.terminal() == null) {
            tables.frames()
                    .find(position.frame())
                    .ifPresent(frame ->
                            frame.header().forEach((field, value) -> particulars.put(field, value.toString())));
        } else {
            // The centre's own terminals are on its own state's vessels, unless the register says otherwise.
            particulars.put("flag", settings.from());
            tables.vessels()
                    .find(cfr)
                    .ifPresent(entry -> particulars.putAll(entry.vessel().particulars()));
        }
        return new Vessel(cfr, particulars);
    }

    /** The register may have learnt since which vessel the terminal was on. */
    private static @Nullable String cfr(Tables tables, Position position) {
        Serial terminal = position.terminal();
        return position.cfr() != null || terminal == null
                ? position.cfr()
                : tables.terminals().get(terminal).cfrAt(position.effectiveTime());
    }
}
