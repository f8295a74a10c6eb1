package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Refusal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway made of a frame. Unlike the frame itself, a replay may change it.
 *
 * @param sender the identity that the frame gave, by which a later registration finds it
 * @param refusal null if the frame was accepted
 */
public record Verdict(
        Map<String, Object> header,
        @Nullable String sender,
        @Nullable Serial terminal,
        @Nullable Refusal refusal) {}
