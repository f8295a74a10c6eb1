package io.atalaya.settings.parts;

import static io.atalaya.settings.parts.Installation.MAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditorTest {
    private static final String SHIPPED = "# Our link.\nport = 10\n\n# Whom to call.\npeer =\n";
    private static final PartName SECOND = new PartName("link-second");

    private Installation node;

    @BeforeEach
    void start(@TempDir Path home) throws IOException {
        node = Installation.withMain(home, SHIPPED);
    }

    @Test
    void severalKeysAreOneChangeThatKeepsTheComments() {
        node.set(MAIN, Map.of("port", "20", "peer", "example.org"));

        assertThat(node.fileOf(MAIN)).hasContent("# Our link.\nport = 20\n\n# Whom to call.\npeer = example.org\n");
        assertThat(node.deliveries).containsExactly("link-main on 10", "link-main on 20");
        assertThat(node.changes())
                .containsExactly("gateway found port: 10", "ana shell peer: example.org; port: 10 -> 20");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "prot|20|prot is not a setting; there are: header.NAME, hook, name, password,",
                "prot|''|prot is not a setting",
                "heder.X|1|heder.X is not a setting",
                "port|ten|port 'ten' is not a whole number",
                "trustStore|/no/such.pem|trustStore: /no/such.pem is no file",
                "peer|'a\nport = 1'|a value is one line",
                "a b|1|A key has only"
            })
    void aBadChangeIsRefusedBeforeAnythingIsWritten(String key, String value, String refusal) {
        assertThatThrownBy(() -> node.set(MAIN, Map.of("password", "x", key, value)))
                .hasMessageContaining(refusal);

        assertThat(node.fileOf(MAIN)).hasContent(SHIPPED);
        assertThat(node.deliveries).hasSize(1);
    }

    @Test
    void aChangeThatWillNotStartIsTakenBackAndIsNoStepOfAnUndo() {
        node.set(MAIN, Map.of("port", "20"));
        assertThatThrownBy(() -> node.set(MAIN, Map.of("port", "13")))
                .hasMessage("link-main will not start: Port 13 is in use. The change was taken back.");
        assertThatThrownBy(() -> node.set(SECOND, Map.of("port", "13"))).hasMessageEndingWith("taken back.");

        assertThat(node.fileOf(SECOND)).doesNotExist();
        assertThat(node.changes()).contains("ana shell port: 20 -> 13", "ana taken-back port: 13 -> 20");
        node.undo(MAIN);
        assertThat(node.fileOf(MAIN)).hasContent(SHIPPED);
    }

    @Test
    void aChangeThatCannotEnterTheHistoryIsTakenBack() throws IOException {
        Path history = node.fileOf(MAIN).getParent().resolveSibling("var/history");
        Files.move(history, history.resolveSibling("aside"));
        Files.createFile(history);

        assertThatThrownBy(() -> node.set(MAIN, Map.of("port", "20")))
                .hasMessageContainingAll("taken back", history + " is no folder");
        assertThat(node.fileOf(MAIN)).hasContent(SHIPPED);
        assertThat(node.deliveries).last().isEqualTo("link-main on 10");
    }

    @Test
    void aPartThatWasDownCanBeMendedInSteps() throws IOException {
        node.edit(MAIN, "port = 13");

        assertThatThrownBy(() -> node.set(MAIN, Map.of("peer", "a")))
                .hasMessageEndingWith("The change stays, since it did not start before either.");
        assertThat(node.fileOf(MAIN)).content().contains("peer = a");
    }

    @Test
    void eachUndoGoesFurtherBackAcrossRestartsAndPastWhatCannotBeUsed() throws IOException {
        node.set(MAIN, Map.of("port", "20"));
        node.edit(MAIN, "prot = 30");
        node.set(MAIN, Map.of("prot", "", "port", "30"));
        Files.writeString(node.fileOf(MAIN), "port = 40");
        node = new Installation(node.home);

        Stream.of(1, 2, 3).forEach(step -> node.undo(MAIN));

        assertThat(node.deliveries)
                .containsExactly("link-main on 40", "link-main on 30", "link-main on 20", "link-main on 10");
        assertThat(node.fileOf(MAIN)).hasContent(SHIPPED);
        assertThatThrownBy(() -> node.undo(MAIN)).hasMessageStartingWith("link-main has no change that can be undone.");
    }

    @Test
    void addingAndRemovingAPartAreUndoneToo() {
        node.set(SECOND, Map.of("port", "20"));
        assertThat(node.fileOf(SECOND))
                .content()
                .startsWith("# A link.\n\n# The port.\n#port = 1\nport = 20\n\n# Whom to call.\n#peer =\n");
        node.editor.carryOut(node.editor.planRemoval(SECOND));
        node.undo(SECOND);
        node.undo(SECOND);

        assertThat(node.deliveries)
                .endsWith("link-second on 20", "link-second ended", "link-second on 20", "link-second ended");

        node.editor.carryOut(node.editor.planVersion(SECOND, 2));
        assertThat(node.deliveries).endsWith("link-second on 20");
        assertThatThrownBy(() -> node.editor.planVersion(SECOND, 1)).hasMessageContaining("had no file in version 1");
    }

    @Test
    void anUndoThatMayBeMeantForAChangeThatWasTakenBackRemovesNothingUnasked() {
        node.set(SECOND, Map.of("port", "20"));
        assertThat(node.editor.caution(node.editor.planUndo(SECOND))).isEmpty();
        assertThatThrownBy(() -> node.set(SECOND, Map.of("port", "13"))).hasMessageEndingWith("taken back.");

        assertThat(node.editor.caution(node.editor.planUndo(SECOND))).isPresent();
    }

    @Test
    void aValueIsShownAsItWasGiven() {
        node.set(MAIN, Map.of("name", "a\\\\b #c ${env:D} ${e}"));

        assertThat(node.changes()).endsWith("ana shell name: a\\\\b #c ${env:D} ${e}");
    }

    @Test
    void anEditThatWasJustSavedIsKeptAndOneThatOvertakesAPlanStopsIt() throws IOException {
        Files.writeString(node.fileOf(MAIN), "port = 11\n");
        node.set(MAIN, Map.of("peer", "a"));
        assertThat(node.changes()).endsWith("gateway file port: 10 -> 11", "ana shell peer: a");

        Editor.Plan plan = node.editor.planValues(MAIN, Map.of("peer", "b"));
        Files.writeString(node.fileOf(MAIN), "port = 12\n");
        assertThatThrownBy(() -> node.editor.carryOut(plan)).hasMessageContaining("changed by somebody else");
    }

    @Test
    void noSecretIsShownAndItsChangeIs() throws IOException {
        node.set(
                MAIN,
                Map.of(
                        "password",
                        "hunter1",
                        "url",
                        "https://me:hunter1@a.example/in?key=hunter1",
                        "hook",
                        "https://b.example/hunter1"));
        node.set(
                MAIN,
                Map.of("password", "hunter2", "header.Token", "hunter2", "url", "https://me:a/hunter2@a.example"));
        node.edit(MAIN, "pasword = hunter3");

        assertThat(node.changes())
                .contains(
                        "ana shell hook: https://b.example; password: (set); url: https://a.example/in",
                        "ana shell header.Token: (set); password: (set) -> (changed); url: https://a.example/in -> (set)")
                .noneMatch(line -> line.contains("hunter"));
    }

    @Test
    void aKindThatDeclaresNothingCanBeSetAndShowsNoValue() {
        node.set(new PartName("undeclared-a"), Map.of("pin", "1234"));

        assertThat(node.parts.shownValues(new PartName("undeclared-a"))).isEqualTo(Map.of("pin", "(set)"));
        assertThatThrownBy(() -> node.set(new PartName("lnik-a"), Map.of()))
                .hasMessageStartingWith("No running bundle has the kind 'lnik'; there are: link.");
    }

    @ParameterizedTest
    @CsvSource({"link-main, exists already", "link-../x, name is up to 40", "link-, name is up to 40"})
    void aNewPartNeedsAFreeAndPlainName(String name, String refusal) {
        assertThatThrownBy(() -> node.editor.requireNew(new PartName(name))).hasMessageContaining(refusal);
    }
}
