package io.atalaya.settings.shell;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Status;
import io.atalaya.settings.SettingsText;
import io.atalaya.settings.parts.Declared;
import io.atalaya.settings.parts.Editor;
import io.atalaya.settings.parts.PartName;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** What the commands that change a part's settings share. */
@Needs(Role.ADMIN)
abstract class ChangeCommand extends VmsCommand {
    static final String VALUES = "KEY=VALUE; KEY= for the default; or KEY alone, to type a secret unseen";

    private static final Duration FOR_A_FIRST_ROUND = Duration.ofSeconds(3);

    /** Those of a part's counts in {@code vms:status} that are of items which it has yet to send. */
    private static final List<String> QUEUED = List.of("waiting", "parked", "set-aside");

    @Option(name = "--dry-run", description = "Check it, and change nothing")
    boolean dryRun;

    @Option(name = "--yes", description = "Do not ask")
    boolean yes;

    /** No refusal repeats a word, which may be half of a password. */
    final Map<String, Optional<String>> values(@Nullable List<String> words, Declared declared) {
        List<String> given = requireNonNullElse(words, List.of());
        Map<String, Optional<String>> values = new LinkedHashMap<>();
        List<String> toAsk = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            String[] halves = given.get(i).split("=", 2);
            boolean bare = halves.length == 1;
            if (halves[0].isEmpty()
                    || (bare
                            && declared.kind() != null
                            && declared.find(halves[0]).isEmpty())) {
                throw new RefusedException(
                        "Value %d is neither KEY=VALUE nor the key of a setting. Put no space around the =, and quote a value that has one: 'KEY=A, B'."
                                .formatted(i + 1));
            }
            if (values.put(halves[0], SettingsText.literalOrNone(bare ? "" : halves[1])) != null) {
                throw new RefusedException(halves[0] + " is given twice.");
            }
            if (bare) {
                toAsk.add(halves[0]);
            }
        }
        toAsk.forEach(key -> values.put(key, Optional.of(SettingsText.verbatim(ask(key)))));
        return values;
    }

    private String ask(String key) {
        String typed = askSecret(key);
        if (typed.isEmpty()) {
            throw new RefusedException("Nothing was typed, and nothing changed. %s= empties it.".formatted(key));
        }
        if (!typed.equals(typed.strip())) {
            throw new RefusedException("A setting cannot begin or end with a space. Nothing was changed.");
        }
        return typed;
    }

    /** Prints what changes, makes the change unless it is a dry run, and prints how the part is. */
    final void carryOut(Services services, PrintStream out, Editor.Plan plan) throws InterruptedException {
        Editor editor = services.get(Editor.class);
        PartName part = plan.part();
        boolean removal = plan.after() == null;
        boolean undo = plan.returnsTo() != null;
        plan.difference().lines().forEach(line -> out.println("  " + Text.printable(line)));
        Optional<String> caution = Stream.of(
                        editor.caution(plan), removal ? queued(services, part) : Optional.<String>empty())
                .flatMap(Optional::stream)
                .reduce((one, other) -> one + " " + other);
        caution.or(() -> Optional.of("Nothing waits in its queue.").filter(nothing -> removal))
                .ifPresent(out::println);
        if (dryRun) {
            out.println("The check found no fault. Nothing was changed.");
            return;
        }
        if (!yes && (caution.isPresent() || (removal && !undo))) {
            confirm(removal ? "Remove " + part + "?" : "Go on?");
        }
        long former = editor.versionOf(part);
        editor.carryOut(plan);
        if (removal) {
            out.println("Removed %1$s. vms:settings-undo %1$s%2$s brings it back."
                    .formatted(part, undo ? " --to " + former : ""));
        } else {
            settledState(services, part)
                    .forEach(line -> out.println(
                            Text.printable(line.name() + " is " + Words.of(line.state()) + ". " + line.reason())));
        }
    }

    /** Says what still waits in a part's queue, if anything does. */
    private static Optional<String> queued(Services services, PartName part) {
        List<Health> lines = state(services, part);
        if (lines.stream().allMatch(line -> line.counts().isEmpty() && line.state() == Health.State.DOWN)) {
            return Optional.of(part + " is not running, so it cannot say what waits in its queue.");
        }
        String counts = lines.stream()
                .flatMap(line -> QUEUED.stream()
                        .filter(count -> line.counts().getOrDefault(count, 0L) > 0)
                        .map(count -> line.counts().get(count) + " " + count))
                .collect(joining(", "));
        return counts.isEmpty()
                ? Optional.empty()
                : Optional.of("Its queue has %s. They stay stored, and go only if %s is added again."
                        .formatted(counts, part));
    }

    /** A part that has just started may be down until it has first reached its peer. */
    private static List<Health> settledState(Services services, PartName part) throws InterruptedException {
        long deadline = System.nanoTime() + FOR_A_FIRST_ROUND.toNanos();
        List<Health> lines = state(services, part);
        while (lines.stream().anyMatch(line -> line.state() == Health.State.DOWN) && System.nanoTime() - deadline < 0) {
            Thread.sleep(200);
            lines = state(services, part);
        }
        return lines;
    }

    private static List<Health> state(Services services, PartName part) {
        List<String> names = services.get(Parts.class).statusLines(part);
        return services.all(Status.class).stream()
                .flatMap(status -> status.parts().stream())
                .filter(line -> names.contains(line.name()))
                .toList();
    }
}
