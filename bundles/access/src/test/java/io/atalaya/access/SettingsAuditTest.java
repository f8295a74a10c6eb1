package io.atalaya.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.evidence.Selection;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsAuditTest {
    @Test
    void onlyWhatIsKnownToBeHarmlessIsShown() {
        assertThat(SettingsAudit.shown(Map.of(
                        "port",
                        8181,
                        "pasword",
                        "hunter2",
                        "url",
                        "https://me:hunter2@example.org/in?key=hunter2",
                        "service.pid",
                        "atalaya.http",
                        "host",
                        " ")))
                .isEqualTo(Map.of("port", "8181", "pasword", "(set)", "url", "https://example.org/in"));
    }

    @ParameterizedTest
    @EnumSource
    void whatRelease11SawIsNoChangeAndEachNodeHasItsOwn(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            database.note("settings/0123456789ab/http", Map.of("port", "8181"));
            database.note("settings/0123456789ab/naf-old", Map.of("recipient", "XNE"));
            database.migrate(new AccessSchema());

            database.store().change(tables -> {
                SettingsAudit.record(tables, "another-node", Map.of("http", Map.of("port", "80")));
                SettingsAudit.record(tables, "0123456789ab", Map.of("http", Map.of("port", "8181")));
                SettingsAudit.record(tables, "0123456789ab", Map.of("http", Map.of("port", "8182")));
            });

            assertThat(new AuditTrail(database.store()).entries(Selection.ALL))
                    .map(entry -> entry.subject() + " " + entry.from() + " " + entry.to())
                    .containsExactly("http {} {port=80}", "naf-old {recipient=XNE} {}", "http {port=8181} {port=8182}");
        }
    }
}
