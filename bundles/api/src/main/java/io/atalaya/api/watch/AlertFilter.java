package io.atalaya.api.watch;

import org.jspecify.annotations.Nullable;

/** Narrows a listing of alerts. A null takes any. */
public record AlertFilter(
        boolean onlyOpen, @Nullable String type, Alert.@Nullable Severity severity, boolean onlyUnacknowledged) {
    public AlertFilter(boolean onlyOpen) {
        this(onlyOpen, null, null, false);
    }
}
