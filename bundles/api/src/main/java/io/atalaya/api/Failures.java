package io.atalaya.api;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns an exception into words for an operator. */
public final class Failures {
    private static final int LONGEST_QUOTE = 200;

    private Failures() {}

    /** Returns the deepest message, since wrappers only say which library passed it on. */
    public static String describe(Throwable failure) {
        String description = failure.getClass().getSimpleName();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            description = requireNonNullElse(cause.getMessage(), description);
            if (cause instanceof RefusedException) {
                break;
            }
        }
        return description;
    }

    /** As {@link #describe}, with a full stop. */
    public static String sentence(Throwable failure) {
        return describe(failure).replaceFirst("\\.?$", ".");
    }

    /** Makes what a peer sent fit for a status line and a log: short, in printable ASCII, and without our password, which it may echo. */
    public static String quote(String sent, String password) {
        String line = (password.isEmpty() ? sent : sent.replace(password, "***"))
                .strip()
                .replaceAll("[^ -~]", "?");
        return line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
    }

    /** Says why a new file could not be written; the JDK's own message is often just its name. */
    public static RefusedException ofWriting(Path file, IOException failure) {
        String why = failure instanceof FileAlreadyExistsException
                ? "it exists already"
                : failure instanceof NoSuchFileException
                        ? "its folder does not exist"
                        : failure instanceof AccessDeniedException ? "the gateway's user may not" : describe(failure);
        return new RefusedException("Cannot write " + file.toAbsolutePath() + ": " + why + ".", failure);
    }
}
