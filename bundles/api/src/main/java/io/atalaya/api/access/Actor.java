package io.atalaya.api.access;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** Current user. On whose behalf the current thread acts. The store writes this name into the audit trail with each change. */
public final class Actor implements AutoCloseable {
    private static final ThreadLocal<@Nullable String> CURRENT = new ThreadLocal<>();

    private final @Nullable String previous = CURRENT.get();

    private Actor() {}

    /** Acts as {@code name} until closed. */
    public static Actor assume(String name) {
        Actor actor = new Actor();
        CURRENT.set(name);
        return actor;
    }

    /** Returns {@code gateway} where nobody is being acted for. */
    public static String current() {
        return requireNonNullElse(CURRENT.get(), "gateway");
    }

    @Override
    public void close() {
        if (previous == null) {
            CURRENT.remove();
        } else {
            CURRENT.set(previous);
        }
    }
}
