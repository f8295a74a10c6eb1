package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.register.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of a terminal: far less to read than the terminal with its bindings.
 *
 * @param interval in minutes, or null for the usual one
 */
public record TerminalSchedule(
        Serial serial,
        String carrier,
        Terminal.Status status,
        @Nullable Integer interval) {}
