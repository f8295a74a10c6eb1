package io.atalaya.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.evidence.Selection;
import io.atalaya.settings.SettingsChanges;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsAuditTest implements SettingsChanges {
    private final List<Change> history = new CopyOnWriteArrayList<>();
    private Runnable wake = () -> {};

    @Override
    public List<Change> changes(Predicate<String> wanted) {
        return history.stream().filter(change -> wanted.test(change.id())).toList();
    }

    @Override
    public Runnable onChange(Runnable listener) {
        wake = listener;
        return () -> wake = () -> {};
    }

    @ParameterizedTest
    @EnumSource
    void eachChangeOfThisNodeIsAuditedOnceUnderItsActor(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new AccessSchema())) {
            change("1", "ana", null);
            new SettingsAudit(database.store(), this).close();
            change("2", "gateway", null);
            SettingsAudit restarted = new SettingsAudit(database.store(), this);
            change("3", "ana", "another-node");
            change("4", "duty", null);

            await().untilAsserted(() -> assertThat(new AuditTrail(database.store()).entries(Selection.ALL))
                    .map(entry -> entry.actor() + " " + entry.subject() + " " + entry.to())
                    .containsExactly("ana http {port=1}", "gateway http {port=2}", "duty http {port=4}"));
            restarted.close();
        }
    }

    @Test
    void whatTheTrailHasFromAnEarlierReleaseIsNoChange(@TempDir Path folder) {
        try (TestStore database = new TestStore(folder, new AccessSchema())) {
            AuditTrail trail = new AuditTrail(database.store());
            trail.record(
                    "settings",
                    "http",
                    Map.of(),
                    Map.of("port", "1", "keyStore", "(set)", "url", "https://a/b", "gone", "1"));
            trail.record("settings", "http", Map.of("gone", "1"), Map.of("host", "a"));
            Map<String, String> found = Map.of("port", "1", "keyStore", "etc/a.p12", "url", "https://a", "host", "b");
            history.add(new Change("1", 1, Instant.EPOCH, "http", "gateway", "found", null, Map.of(), found));

            new SettingsAudit(database.store(), this).close();

            assertThat(trail.entries(Selection.ALL).skip(2))
                    .map(entry -> entry.from() + " " + entry.to())
                    .containsExactly("{host=a} {host=b}");
        }
    }

    private void change(String port, String actor, @Nullable String node) {
        history.add(new Change(
                "change-" + port,
                history.size(),
                Instant.EPOCH,
                "http",
                actor,
                "shell",
                node,
                Map.of(),
                Map.of("port", port)));
        wake.run();
    }
}
