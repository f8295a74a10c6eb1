package io.atalaya.access.people;

import io.atalaya.api.Failures;
import io.atalaya.api.access.Actor;
import io.atalaya.api.access.Audit;
import io.atalaya.api.access.Sessions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the journal's changes to the store: it ends the console sessions that they call for, and audits them. */
@Component(immediate = true)
public final class PeopleAudit {
    private static final Logger LOG = LoggerFactory.getLogger(PeopleAudit.class);

    /** An entry that is written later than this also says when the change was seen. */
    private static final Duration LATE = Duration.ofMinutes(1);

    /** A store that fails is tried every two seconds. */
    private static final int ROUNDS_TO_RETRY = 8;

    private final PeopleJournal journal;
    private final Audit audit;
    private final Sessions sessions;
    private final Clock clock;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-people-audit"));
    private int failedRounds;

    @Activate
    public PeopleAudit(
            @Reference People people, @Reference Audit audit, @Reference Sessions sessions, @Reference Clock clock) {
        journal = people.journal();
        this.audit = audit;
        this.sessions = sessions;
        this.clock = clock;
    }

    @Activate
    void start() {
        Future<?> unused = thread.scheduleWithFixedDelay(this::round, 0, 250, TimeUnit.MILLISECONDS);
    }

    /** It is not interrupted, since an entry that is written must also leave the journal. */
    @Deactivate
    void close() throws InterruptedException {
        thread.shutdown();
        thread.awaitTermination(5, TimeUnit.SECONDS);
    }

    private void round() {
        if (failedRounds % ROUNDS_TO_RETRY == 0) {
            catchUp();
        } else {
            failedRounds++;
        }
    }

    void catchUp() {
        try {
            for (PeopleJournal.Change change : journal.waiting()) {
                record(change);
                journal.done(change);
            }
            failedRounds = 0;
        } catch (RuntimeException e) {
            if (failedRounds++ == 0) {
                LOG.warn("Changes of people wait to be audited: {}", Failures.describe(e));
            }
        }
    }

    private void record(PeopleJournal.Change change) {
        Map<String, String> to = new TreeMap<>(change.to());
        if (!to.equals(change.from()) && clock.millis() - change.millis() > LATE.toMillis()) {
            to.put(
                    "seen",
                    Instant.ofEpochMilli(change.millis())
                            .truncatedTo(ChronoUnit.SECONDS)
                            .toString());
        }
        try (Actor unused = Actor.assume(change.actor())) {
            if (change.endsSessions()
                    && sessions.all().stream()
                            .anyMatch(session -> session.name().equals(change.name()))) {
                sessions.endAll(change.name());
            }
            audit.record("person", change.name(), change.from(), to);
        }
    }
}
