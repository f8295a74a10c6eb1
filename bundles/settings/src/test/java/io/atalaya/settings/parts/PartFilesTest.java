package io.atalaya.settings.parts;

import static io.atalaya.settings.parts.Installation.MAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.health.Health;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartFilesTest {
    private Installation node;

    @BeforeEach
    void start(@TempDir Path home) throws IOException {
        node = Installation.withMain(home, "port = 10");
    }

    @Test
    void aFileThatAnEditorHasEmptiedOrMovedForAMomentIsNoChange() throws IOException {
        Files.writeString(node.fileOf(MAIN), "");
        node.files.takeEdits();
        Files.delete(node.fileOf(MAIN));
        node.files.takeEdits();
        node.edit(MAIN, "port = 20");
        node.settle();

        assertThat(node.deliveries).containsExactly("link-main on 10", "link-main on 20");
    }

    @Test
    void aFileNamedByItsPidBecomesThePartsUnlessThatHasOne() throws IOException {
        Files.writeString(node.home.resolve("etc/atalaya.link~duty.cfg"), "port = 30");
        Files.writeString(node.home.resolve("etc/atalaya.link~main.cfg"), "port = 40");
        node.settle();

        assertThat(node.deliveries).containsExactly("link-main on 10", "link-duty on 30");
        assertThat(node.folder.health().reason())
                .isEqualTo(
                        "etc/atalaya.link~main.cfg: It is not read, since etc/atalaya.link-main.cfg is that part's file.");
    }

    @Test
    void aFileThatWasDeletedWhileStoppedEndsItsPartAndCanBeBroughtBack() throws IOException {
        Files.delete(node.fileOf(MAIN));
        node = new Installation(node.home);
        node.undo(MAIN);

        assertThat(node.deliveries).containsExactly("link-main ended", "link-main on 10");
    }

    @Test
    void aFileThatCannotBeReadIsNamedAndHoldsUpNoOther() throws IOException {
        Files.createDirectory(node.fileOf(new PartName("link-a")));
        Files.writeString(node.fileOf(MAIN), "port = 20");
        Stream.of(1, 2)
                .forEach(look -> assertThatThrownBy(node.files::takeEdits).hasMessageEndingWith("is not a file."));

        assertThat(node.deliveries).endsWith("link-main on 20");
        assertThat(node.folder.health().state()).isEqualTo(Health.State.DEGRADED);
    }

    @Test
    void aDamagedVersionIsLeftOutAndNamedByAnUndo() throws IOException {
        node.edit(MAIN, "port = 20");
        Files.writeString(node.home.resolve("var/history/000001"), "rubbish");
        node = new Installation(node.home);

        assertThatThrownBy(() -> node.undo(MAIN))
                .hasMessage("Version 1 of link-main is missing from var/settings/history.");
    }
}
