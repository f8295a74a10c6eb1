package io.atalaya.api.carrier;

import org.jspecify.annotations.Nullable;

/**
 * Ingest result. What became of a frame.
 *
 * @param frame its id in the store
 * @param repeated whether the same frame had been delivered before
 * @param refusal why it is in quarantine, or null if it was accepted
 */
public record Receipt(
        long frame, boolean repeated, @Nullable Refusal refusal) {}
