package io.atalaya.settings.parts;

import static io.atalaya.settings.parts.Installation.MAIN;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.settings.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedSettingsTest {
    private static final Shared.Origin ANA = new Shared.Origin("ana", Shared.Origin.Kind.CHANGE);

    private Installation node;

    @BeforeEach
    void start(@TempDir Path home) throws IOException {
        node = Installation.withMain(home, "# Ours.\nport = 10\npassword = ${env:PIN}\npeer =\n");
    }

    @Test
    void aNodesOwnKeyIsOnlyASeedAndAVariableIsNotResolved() {
        assertThat(main())
                .isEqualTo(new Shared.Item(
                        Map.of("password", "${env:PIN}"),
                        Map.of("port", "10"),
                        Set.of("password"),
                        Shared.Origin.UNKNOWN,
                        null));
    }

    @Test
    void aFileThatThePartWouldRefuseIsHeldBackAndSoIsOneWhoseKindIsAway() throws IOException {
        node.edit(MAIN, "pere = a");
        assertThat(main().heldBack()).startsWith("pere is not a setting");

        node.kinds.clear();
        assertThat(main().heldBack()).isEqualTo("No running bundle declares its keys.");
    }

    @Test
    void aFileInsideTheInstallationTravelsAndWhatItReplacesIsKept(@TempDir Path otherHome) throws IOException {
        Files.writeString(node.home.resolve("etc/ca.pem"), "theirs");
        node.edit(MAIN, "trustStore = etc/ca.pem");
        Installation other = Installation.withMain(otherHome, "# Mine.\nport = 20\n");
        Files.writeString(otherHome.resolve("etc/ca.pem"), "mine");

        other.shared.change(
                MAIN.text(),
                main().values().entrySet().stream()
                        .collect(toMap(Map.Entry::getKey, value -> Optional.of(value.getValue()))),
                ANA,
                "one");

        assertThat(other.fileOf(MAIN)).hasContent("# Mine.\nport = 20\ntrustStore = etc/ca.pem\n");
        assertThat(otherHome.resolve("etc/ca.pem")).hasContent("theirs");
        assertThat(otherHome.resolve("etc/ca.pem.replaced")).hasContent("mine");
        assertThatThrownBy(() -> other.shared.change(MAIN.text(), Map.of("file ../x", Optional.of("")), ANA, "one"))
                .hasMessage("../x is outside the installation.");
    }

    @Test
    void anUndoOnTheOtherNodeIsOneHereToo() {
        node.shared.change(MAIN.text(), Map.of("peer", Optional.of("a")), ANA, "other");
        node.shared.change(MAIN.text(), Map.of("peer", Optional.of("b")), ANA, "other");
        node.shared.change(
                MAIN.text(),
                Map.of("peer", Optional.of("a")),
                new Shared.Origin("ana", Shared.Origin.Kind.UNDO),
                "other");
        node.undo(MAIN);

        assertThat(node.changes())
                .endsWith("ana node peer: a -> b", "ana undo peer: b -> a", "gateway undo peer: a -> (empty)");
    }

    @Test
    void noUndoGoesBackPastAJoin() {
        node.shared.change(
                MAIN.text(),
                Map.of("peer", Optional.of("b")),
                new Shared.Origin("ana", Shared.Origin.Kind.JOIN),
                "other");
        assertThatThrownBy(() -> node.undo(MAIN)).hasMessageContaining("since it joined other");

        node.shared.change(
                MAIN.text(),
                Map.of("peer", Optional.of("a")),
                new Shared.Origin("ana", Shared.Origin.Kind.UNDO),
                "other");
        assertThatThrownBy(() -> node.undo(MAIN)).hasMessageStartingWith("link-main has no change that can be undone");
    }

    private Shared.Item main() {
        return node.shared.items().get(MAIN.text());
    }
}
