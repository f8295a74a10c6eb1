package io.atalaya.access.people;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.access.AccessSchema;
import io.atalaya.access.AuditTrail;
import io.atalaya.access.SessionKeeper;
import io.atalaya.api.access.Actor;
import io.atalaya.api.access.Audit;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Selection;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeopleAuditTest {
    @Test
    void aChangeWaitsWhileTheStoreFailsAndThenSaysWhenItWasSeen(@TempDir Path folder) throws IOException {
        Node node = new Node(folder.resolve("etc"));
        try (TestStore database = new TestStore(TestDatabase.SQLITE, folder)) {
            Audit audit = new AuditTrail(database.store());
            PeopleAudit auditor =
                    new PeopleAudit(node.people, audit, new SessionKeeper(database.store(), node.clock), node.clock);
            node.people.add("ana", Role.VIEWER, "long-enough-word");
            try (Actor unused = Actor.assume("boss")) {
                node.people.remove("ana");
            }
            String seen = node.clock.instant().truncatedTo(ChronoUnit.SECONDS).toString();

            // The table of sessions is not there yet.
            auditor.catchUp();
            assertThat(node.health().counts()).containsEntry("unaudited", 1L);
            node.clock.pass(Duration.ofHours(1));
            database.migrate(new AccessSchema());
            auditor.catchUp();
            auditor.catchUp();

            assertThat(audit.entries(Selection.ALL))
                    .map(entry -> entry.actor() + " " + new TreeMap<>(entry.to()))
                    .containsExactly("gateway {password=(set), roles=viewer,ssh}", "boss {seen=" + seen + "}");
        }
    }
}
