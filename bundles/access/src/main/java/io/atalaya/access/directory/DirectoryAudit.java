package io.atalaya.access.directory;

import io.atalaya.access.SessionKeeper;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.access.Audit;
import io.atalaya.api.language.Sentence;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each check of the directory to the store: it audits an outage, and ends the console sessions of those who have lost their role. */
@Component(immediate = true)
public final class DirectoryAudit {
    private static final Logger LOG = LoggerFactory.getLogger(DirectoryAudit.class);
    private static final Map<String, String> UP = Map.of("state", "up");

    private final LdapPart part;
    private final Audit audit;
    private final SessionKeeper sessions;
    private boolean down;

    @Activate
    public DirectoryAudit(@Reference LdapPart part, @Reference Audit audit, @Reference SessionKeeper sessions) {
        this.part = part;
        this.audit = audit;
        this.sessions = sessions;
        part.afterEachCheck(this::catchUp);
    }

    @Deactivate
    void close() {
        part.afterEachCheck(() -> {});
    }

    private synchronized void catchUp() {
        try {
            auditOutage();
            sessions.endUnless(part::isStillEntitled);
            // Asking about a session may find an outage that is over by the next check.
            auditOutage();
        } catch (NotRunningException e) {
            LOG.debug("Left for the next check", e);
        }
    }

    private void auditOutage() {
        Optional<String> outage = part.outage().map(Sentence::detail);
        if (outage.isPresent() != down) {
            audit.record(
                    "directory",
                    "ldap",
                    down ? Map.of("state", "down") : UP,
                    outage.map(why -> Map.of("state", "down", "reason", why)).orElse(UP));
            down = outage.isPresent();
        }
    }
}
