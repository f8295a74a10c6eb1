package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Refusal;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway made of a frame. Unlike the frame itself, a replay may change it.
 *
 * @param sender the identity that the frame gave, by which a later registration finds it
 * @param refusal null if the frame was accepted
 * @param carried when the carrier took a frame that is not {@link FrameTable#PROMPT}
 */
public record Verdict(
        Map<String, Object> header,
        @Nullable String sender,
        @Nullable Serial terminal,
        @Nullable Refusal refusal,
        @Nullable Instant carried) {
    public Verdict(
            Map<String, Object> header, @Nullable String sender, @Nullable Serial terminal, @Nullable Refusal refusal) {
        this(header, sender, terminal, refusal, null);
    }
}
