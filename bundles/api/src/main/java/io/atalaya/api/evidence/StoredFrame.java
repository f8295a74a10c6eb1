package io.atalaya.api.evidence;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.language.Sentence;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A frame in the store.
 *
 * @param terminal who sent it, once that is known
 * @param header the fields of its {@link Envelope}; empty if it could not be opened
 * @param refusal why it is in quarantine, or null if it is not
 * @param released when a replay took it out of quarantine
 */
public record StoredFrame(
        long id,
        Frame frame,
        @Nullable Serial terminal,
        Map<String, Object> header,
        @Nullable Refusal refusal,
        @Nullable Instant released) {
    /** Returns the frame as the shell writes it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("frame", id);
        fields.put("received", frame.received().toString());
        fields.put("carrier", frame.carrier());
        fields.put("link", frame.link());
        fields.put("source", Words.of(frame.source()));
        fields.put("peer", frame.peer());
        fields.put("address", frame.context().get(Frame.ADDRESS));
        fields.put("terminal", terminal == null ? null : terminal.digits());
        fields.put("outcome", refusal == null ? "accepted" : "quarantined");
        fields.put("reason", refusal == null ? null : Words.of(refusal.reason()));
        Sentence.putDetail(
                fields, refusal == null ? null : refusal.detail(), refusal == null ? null : refusal.sentence());
        fields.put("released", released == null ? null : released.toString());
        fields.put("header", header);
        fields.put("size", frame.bytes().length());
        fields.put("hex", frame.bytes().hex());
        return fields;
    }
}
