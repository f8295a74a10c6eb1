package io.atalaya.access.people;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import io.atalaya.api.config.Secrets;
import io.atalaya.settings.SyncedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What this node last saw of each person, and the changes that are still to be audited. It is a file, so that a change keeps its actor
 * while the store is down, and one made while the gateway was stopped is found.
 */
final class PeopleJournal {
    private static final Logger LOG = LoggerFactory.getLogger(PeopleJournal.class);
    private static final Gson JSON = new Gson();
    private static final List<String> CREDENTIALS = List.of(Roster.PASSWORD, Roster.KEY);

    /** A person as last seen, with no values once removed. A credential is kept as its digest. */
    private record Seen(Map<String, String> values, Set<String> rights, String actor) {
        static final Seen NEVER = new Seen(Map.of(), Set.of(), PersonNames.GATEWAY);
    }

    /** What the store is still to be told. With nothing in {@code from} and {@code to}, it only ends sessions. */
    record Change(
            String name,
            String actor,
            long millis,
            Map<String, String> from,
            Map<String, String> to,
            boolean endsSessions) {}

    private record Content(Map<String, Seen> seen, List<Change> waiting) {}

    private final Path file;
    private final Clock clock;
    private final Map<String, Seen> seen = new TreeMap<>();
    private final List<Change> waiting = new ArrayList<>();
    private boolean unsaved;

    PeopleJournal(Path file, Clock clock) throws IOException {
        this.file = file;
        this.clock = clock;
        try {
            Content content = Files.exists(file)
                    ? JSON.fromJson(new String(Files.readAllBytes(file), UTF_8), Content.class)
                    : null;
            if (content != null) {
                seen.putAll(content.seen());
                waiting.addAll(content.waiting());
            }
        } catch (JsonParseException e) {
            LOG.warn("{} is damaged, so every person will be audited as new", file, e);
        }
    }

    /**
     * Notes how a roster differs from the last, and returns who lost a right by it.
     *
     * @param audited whether another node has put this in the audit trail
     */
    synchronized List<String> note(Roster roster, String actor, boolean audited) {
        List<String> demoted = new ArrayList<>();
        Set<String> names = roster.names();
        names.addAll(seen.keySet());
        for (String name : names) {
            Seen was = seen.getOrDefault(name, Seen.NEVER);
            Seen is = new Seen(digested(name, roster.values(name)), roster.rights(name), actor);
            if (is.values().equals(was.values()) && is.rights().equals(was.rights())) {
                continue;
            }
            boolean lostRights = !is.rights().containsAll(was.rights());
            if (lostRights) {
                demoted.add(name);
            }
            waiting.add(new Change(
                    name,
                    actor,
                    clock.millis(),
                    audited ? Map.of() : shown(was.values(), Map.of()),
                    audited ? Map.of() : shown(is.values(), was.values()),
                    lostRights));
            seen.put(name, is);
            unsaved = true;
        }
        return demoted;
    }

    private static Map<String, String> digested(String name, Map<String, String> values) {
        Map<String, String> digested = new TreeMap<>(values);
        CREDENTIALS.forEach(key ->
                digested.computeIfPresent(key, (same, value) -> Roster.isGroup(name) ? null : Secrets.hash(value)));
        return digested;
    }

    private static Map<String, String> shown(Map<String, String> values, Map<String, String> earlier) {
        Map<String, String> shown = new TreeMap<>(values);
        CREDENTIALS.forEach(key -> shown.computeIfPresent(
                key, (same, digest) -> earlier.getOrDefault(key, digest).equals(digest) ? "(set)" : "(changed)"));
        return shown;
    }

    synchronized void save() {
        if (unsaved) {
            SyncedFile.replace(file, JSON.toJson(new Content(seen, waiting)).getBytes(UTF_8));
            unsaved = false;
        }
    }

    synchronized Set<String> names() {
        return new TreeSet<>(seen.keySet());
    }

    /** Returns who last changed or removed a person. */
    synchronized String actorOf(String name) {
        return seen.getOrDefault(name, Seen.NEVER).actor();
    }

    synchronized List<Change> waiting() {
        return List.copyOf(waiting);
    }

    synchronized void done(Change change) {
        waiting.remove(change);
        unsaved = true;
        notifyAll();
        save();
    }

    /** Returns whether nothing waits any more. */
    synchronized boolean awaitDone(Duration longest) throws InterruptedException {
        long deadline = System.nanoTime() + longest.toNanos();
        while (!waiting.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return waiting.isEmpty();
    }
}
