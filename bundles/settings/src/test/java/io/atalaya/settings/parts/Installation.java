package io.atalaya.settings.parts;

import io.atalaya.api.Bytes;
import io.atalaya.api.access.Actor;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node's settings on real files, with the kind {@code link}, whose parts will not start on port 13. */
final class Installation implements Delivery, Kinds {
    static final PartName MAIN = new PartName("link-main");

    final Path home;
    final History history;
    final PartFiles files;
    final Editor editor;
    final Parts parts;
    final SharedSettings shared;
    final SettingsFolder folder;
    final List<String> deliveries = new ArrayList<>();
    final List<PartKind<?>> kinds = new ArrayList<>(List.of(new Link()));
    private final Map<PartName, String> ports = new HashMap<>();

    private static final class Link extends PartKind<Integer> {
        static final Setting<Integer> PORT =
                Setting.port("port", "The port.").byDefault(1).perNode();
        static final Setting<String> PEER = Setting.host("peer", "Whom to call.");
        static final Setting<String> PASSWORD =
                Setting.text("password", "The login.").secret();
        static final Setting<String> NAME = Setting.text("name", "Ours.");
        static final Setting<String> URL = Setting.url("url", "Where to post.");
        static final Setting<String> HOOK = Setting.url("hook", "Whom to tell.").secret();
        static final Setting<Path> TRUST = Setting.file("trustStore", "Whom to trust.");
        static final Setting<String> HEADER =
                Setting.text("header.NAME", "A header.").secret();

        Link() {
            super("link", Count.MANY, "A link.", Setting.declaredIn(Link.class), settings -> {
                Stream.of(PEER, PASSWORD, NAME, URL, HOOK, TRUST, HEADER).forEach(settings::find);
                return settings.get(PORT);
            });
        }
    }

    /** Starts it, or starts it again. */
    Installation(Path home) throws IOException {
        this.home = home;
        folder = new SettingsFolder(Files.createDirectories(home.resolve("etc")));
        history = new History(home.resolve("var/history"), Clock.systemUTC());
        files = new PartFiles(folder, this, history);
        editor = new Editor(files, this, history, this);
        parts = new Parts(history, this, part -> Map.of());
        shared = new SharedSettings(files, history, this, home);
        files.takeAll(List.of());
    }

    /** Starts one that came with {@code link-main}. */
    static Installation withMain(Path home, String file) throws IOException {
        Files.writeString(Files.createDirectories(home.resolve("etc")).resolve(MAIN.fileName()), file);
        return new Installation(home);
    }

    Path fileOf(PartName part) {
        return home.resolve("etc").resolve(part.fileName());
    }

    void edit(PartName part, String file) throws IOException {
        Files.writeString(fileOf(part), file);
        settle();
    }

    void settle() {
        files.takeEdits();
        files.takeEdits();
    }

    void set(PartName part, Map<String, String> values) {
        try (Actor unused = Actor.assume("ana")) {
            editor.carryOut(editor.planValues(part, values));
        }
    }

    void undo(PartName part) {
        editor.carryOut(editor.planUndo(part));
    }

    List<String> changes() {
        return parts.changes(id -> true).stream()
                .map(change -> change.actor() + " " + change.how() + " "
                        + String.join("; ", Difference.lines(change.from(), change.to())))
                .toList();
    }

    @Override
    public void deliver(PartName part, @Nullable Bytes file) {
        ports.put(part, Difference.written(file).getOrDefault("port", "1"));
        deliveries.add(part + (file == null ? " ended" : " on " + ports.get(part)));
    }

    @Override
    public Optional<String> awaitFailure(PartName part) {
        return isDown(part) ? Optional.of("Port 13 is in use.") : Optional.empty();
    }

    @Override
    public boolean isDown(PartName part) {
        return "13".equals(ports.get(part));
    }

    @Override
    public void rememberGood() {}

    @Override
    public List<PartKind<?>> declared() {
        return kinds;
    }

    @Override
    public boolean isRead(String kind) {
        return kind.equals("undeclared");
    }
}
