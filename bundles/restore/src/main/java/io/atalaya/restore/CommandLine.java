package io.atalaya.restore;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;

/** Reads the arguments, and says what came of them. */
public final class CommandLine {
    private CommandLine() {}

    static Path home() {
        return requireNonNull(StateFolder.ofInstallation().path().getParent());
    }

    /** Returns the exit status. */
    public static int run(List<String> arguments) {
        try {
            if (arguments.size() != 1 || !Files.isRegularFile(Path.of(arguments.get(0)))) {
                throw new RefusedException("Usage: bin/restore FILE, where FILE was written by vms:backup.");
            }
            System.out.print(new Restore(home(), Clock.systemUTC()).from(Path.of(arguments.get(0))));
            return 0;
        } catch (RefusedException e) {
            System.err.println(Failures.describe(e));
        } catch (IOException e) {
            System.err.println("The restore did not finish: " + e + ". Mend that, and run it again.");
        }
        return 1;
    }
}
