package io.atalaya.api;

import static java.util.Objects.requireNonNullElse;

/** Turns an exception into words for an operator. */
public final class Failures {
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
}
