package io.atalaya.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is going on around a terminal. For most frames nothing is, and this one query spares them the five that would find the details.
 *
 * @param importPending whether an import that may concern it is stored and not yet wholly applied
 * @param lastChange when the last change of its record or of its model was entered
 */
public record TerminalActivity(
        boolean importPending, @Nullable Instant lastChange, boolean openCommands) {}
