package io.atalaya.shell;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Roles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.Candidate;
import org.apache.karaf.shell.api.console.Command;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.parsing.CommandLineImpl;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;

/**
 * Demands the role before it reads a word, and a bundle that runs. It lets options follow arguments, which Karaf alone takes only in front.
 *
 * @param role null if the ACL file alone decides
 */
record GuardedCommand(
        Command strict, OptionSyntax syntax, @Nullable Role role, Bundle owner) implements Command {
    /** Long enough for a bundle to be updated. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Override
    public @Nullable Object execute(Session session, List<Object> words) throws Exception {
        if (!words.contains("--help")) {
            if (role != null && !Roles.has(role)) {
                throw refusal(getScope() + ":" + getName() + " needs the role " + Words.of(role) + ".");
            }
            requireOwner();
            Optional<String> twice = syntax.givenTwice(words);
            if (twice.isPresent()) {
                throw refusal(twice.get() + " is given twice, and takes one value.");
            }
        }
        return strict.execute(
                session,
                syntax.optionsFirst(
                        words.stream().flatMap(GuardedCommand::apart).collect(Collectors.toList())));
    }

    private void requireOwner() throws CommandException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (owner.getState() != Bundle.ACTIVE) {
            if (System.nanoTime() - deadline >= 0) {
                throw refusal("The bundle " + owner.getSymbolicName() + " is not running; see bundle:list.");
            }
            Thread.sleep(100);
        }
    }

    private static CommandException refusal(String sentence) {
        return new CommandException(sentence, sentence);
    }

    /** The shell takes the minutes' marks in {@code --lat 42°14'N --lon 8°43'W} for a pair of quotes, and makes one word of three. */
    private static Stream<Object> apart(Object word) {
        return word instanceof CharSequence text && Pattern.matches("\\S*[°º]\\S* +--(lat|lon) +\\S*[°º]\\S*", text)
                ? Stream.of((Object[]) text.toString().split(" +", -1))
                : Stream.of(word);
    }

    @Override
    public Completer getCompleter(boolean scoped) {
        Completer completer = strict.getCompleter(scoped);
        return new Completer() {
            @Override
            public int complete(Session session, CommandLine line, List<String> candidates) {
                return completer.complete(session, reordered(line), candidates);
            }

            @Override
            public void completeCandidates(Session session, CommandLine line, List<Candidate> candidates) {
                completer.completeCandidates(session, reordered(line), candidates);
            }
        };
    }

    private CommandLine reordered(CommandLine line) {
        int cursor = line.getCursorArgumentIndex();
        if (cursor < 2) {
            return line;
        }
        List<String> typed = new ArrayList<>(Arrays.asList(line.getArguments()).subList(1, cursor));
        typed.add(requireNonNullElse(line.getCursorArgument(), ""));
        String[] words = Stream.concat(Stream.of(line.getArguments()[0]), syntax.contextOfLast(typed).stream())
                .toArray(String[]::new);
        return new CommandLineImpl(
                words, words.length - 1, line.getArgumentPosition(), line.getBufferPosition(), line.getBuffer());
    }

    @Override
    public String getScope() {
        return strict.getScope();
    }

    @Override
    public String getName() {
        return strict.getName();
    }

    @Override
    public String getDescription() {
        return strict.getDescription();
    }

    @Override
    public @Nullable Parser getParser() {
        return strict.getParser();
    }
}
