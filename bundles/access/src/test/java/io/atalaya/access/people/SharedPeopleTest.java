package io.atalaya.access.people;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.settings.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedPeopleTest {
    private static final Shared.Origin BOSS = new Shared.Origin("boss", Shared.Origin.Kind.CHANGE);

    @TempDir
    Path folder;

    @Test
    void aPersonReachesTheOtherNodeWithTheirActorAndIsNotAuditedAgain() throws IOException {
        Node first = new Node(folder.resolve("first"));
        Node second = new Node(folder.resolve("second"));
        first.append(first.users, "ibáñez = brief,operator,ssh");
        first.append(first.keys, "ibáñez = AAAAkey,viewer,ssh");
        Map<String, Shared.Item> items = new SharedPeople(first.people).items();
        assertThat(items).containsOnlyKeys("ibáñez", "_g_:admingroup");
        Shared other = new SharedPeople(second.people);

        items.forEach((name, item) -> other.change(
                name,
                item.values().entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, each -> Optional.of(each.getValue()))),
                BOSS,
                "first"));
        second.restart();

        Shared restarted = new SharedPeople(second.people);
        assertThat(second.users).hasSameTextualContentAs(first.users);
        assertThat(second.keys).hasSameTextualContentAs(first.keys);
        assertThat(restarted.items())
                .extractingByKey("ibáñez")
                .extracting(Shared.Item::origin, Shared.Item::secrets)
                .containsExactly(BOSS, Set.of("password"));
        assertThat(second.health().reason()).contains("ibáñez");

        restarted.remove("ibáñez", new Shared.Origin("chief", Shared.Origin.Kind.CHANGE), "first");
        assertThat(restarted.removalOf("ibáñez").actor()).isEqualTo("chief");
        assertThat(second.disconnected).containsExactly("ibáñez");
        assertThat(second.audited()).isEmpty();
    }

    @Test
    void noChangeTouchesTheOwnerOrLeavesAPasswordPlainOrEmpty() throws IOException {
        Node node = new Node(folder);
        Shared shared = new SharedPeople(node.people);

        assertThatThrownBy(() -> shared.remove("owner", BOSS, "first")).hasMessageContaining("of its own");
        assertThatThrownBy(() -> shared.change("ana", Map.of("password", Optional.of("plain")), BOSS, "first"))
                .hasMessageContaining("not hashed");
        shared.change("ana", Map.of("roles", Optional.of("admin")), BOSS, "first");

        assertThat(node.users).hasContent(Node.USERS);
    }
}
