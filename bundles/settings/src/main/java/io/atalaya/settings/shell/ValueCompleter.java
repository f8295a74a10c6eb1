package io.atalaya.settings.shell;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.config.Setting;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.Services;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Candidate;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;

/** Completes {@code KEY=} for the part or the kind that the line names first, and then the values that the key offers. */
@Service
public final class ValueCompleter implements Completer {
    /** Karaf calls only {@link #completeCandidates}. */
    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        return -1;
    }

    @Override
    public void completeCandidates(Session session, CommandLine line, List<Candidate> candidates) {
        String typed = requireNonNullElse(line.getCursorArgument(), "");
        // Karaf first asks about each earlier word alone, and stops at one that has no candidate.
        if (line.getCursorArgumentIndex() == 0) {
            candidates.add(new Candidate(typed, true));
            return;
        }
        List<String> words = Stream.of(line.getArguments())
                .skip(1)
                .filter(word -> !word.startsWith("--"))
                .toList();
        boolean atTheName = line.getArguments()[0].endsWith("part-add") && words.size() <= 2;
        if (!atTheName) {
            Services.use(services -> services.all(Parts.class).stream()
                    .flatMap(parts -> parts.kinds().of(parts.named(words.get(0))).settings().stream())
                    .forEach(setting -> offer(setting, typed, candidates)));
        }
    }

    /** A secret's key is offered with no {@code =}, so that it is asked for unseen. */
    private static void offer(Setting<?> setting, String typed, List<Candidate> candidates) {
        String start = setting.key() + "=";
        if (typed.startsWith(start)) {
            setting.choices().forEach(choice -> candidates.add(new Candidate(start + choice, true)));
        } else if (!setting.standsForMany() && start.startsWith(typed)) {
            candidates.add(new Candidate(setting.isSecret() ? setting.key() : start, setting.isSecret()));
        }
    }
}
