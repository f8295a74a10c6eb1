package io.atalaya.shell.spi;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.access.Actor;
import io.atalaya.api.access.Role;
import io.atalaya.api.config.StateFolder;
import io.atalaya.api.register.BadRowsException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.CommandException;
import org.apache.karaf.shell.support.ShellUtil;
import org.jspecify.annotations.Nullable;

/** A command whose refusals come out as one sentence and a failing exit status. Give it {@link Needs}, in a {@link CommandPackage}. */
public abstract class VmsCommand implements Action {

    @Reference
    protected Session session;

    protected abstract void run(Services services, PrintStream out) throws InterruptedException;

    @Override
    public final @Nullable Object execute() throws CommandException, InterruptedException {
        try (TrackedServices services = new TrackedServices();
                Actor unused = Actor.assume(user())) {
            Optional.ofNullable(getClass().getAnnotation(Needs.class))
                    .ifPresent(needs -> require(needs.value(), "This command"));
            run(services, System.out);
            return null;
        } catch (RefusedException e) {
            if (e instanceof BadRowsException bad) {
                bad.rows().forEach(row -> System.out.println(Text.printable(row)));
            }
            String sentence = Text.printable(Failures.describe(e));
            throw new CommandException(sentence, sentence);
        } finally {
            System.out.flush();
        }
    }

    /** Returns the name under which the operator logged in. */
    protected static String user() {
        return ShellUtil.getCurrentUserName();
    }

    private static void require(Role needed, String what) {
        if (!Roles.has(needed)) {
            throw new RefusedException(what + " needs the role " + Words.of(needed) + ".");
        }
    }

    /** Says what an import passed over. */
    protected static void printRemarks(PrintStream out, List<String> ignoredColumns, List<String> remarks) {
        if (!ignoredColumns.isEmpty()) {
            out.println("Ignored columns: " + Text.printable(String.join(", ", ignoredColumns)) + ".");
        }
        remarks.forEach(remark -> out.println(Text.printable(remark)));
    }

    /** Asks before something is destroyed, and refuses unless the answer is yes. */
    protected final void confirm(String question) {
        ask(question, "done");
    }

    /** As {@link #confirm}, before airtime is spent. */
    protected final void confirmSending(String question) {
        ask(question, "sent");
    }

    private void ask(String question, String verb) {
        String answer;
        try {
            answer = session.readLine(question + " (yes/no) ", null);
        } catch (IOException | UnsupportedOperationException e) {
            throw new RefusedException(question + " Add --yes to confirm; nothing was " + verb + ".", e);
        }
        if (answer == null || !answer.strip().matches("(?iu)y|yes|s|si|sí")) {
            throw new RefusedException("Nothing was " + verb + ".");
        }
    }

    /** Reads a line that reaches neither the screen nor the history. */
    protected final String askSecret(String what) {
        try {
            return requireNonNullElse(session.readLine(what + ": ", (char) 0), "");
        } catch (IOException | UnsupportedOperationException e) {
            throw new RefusedException(
                    what + " can be asked for only in an open shell: run bin/client with no command. Nothing was done.",
                    e);
        }
    }

    /** Finds a file on the gateway's machine, relative to the shell's folder. */
    protected final Path file(String name) {
        if (Roles.has(Role.ADMIN)) {
            return session.currentDir().resolve(name);
        }
        // A refusal quotes a file's lines, so any path would let others read the secrets.
        require(Role.OPERATOR, "Naming a file on the gateway");
        if (!name.matches("(?U)\\w[\\w .-]*")) {
            throw new RefusedException(
                    "Only an admin may give a path. Give a file's name alone, for one in var/exchange.");
        }
        try {
            return StateFolder.ofInstallation().folder("exchange").resolve(name);
        } catch (IOException e) {
            throw new RefusedException("Cannot use var/exchange: " + Failures.describe(e), e);
        }
    }
}
