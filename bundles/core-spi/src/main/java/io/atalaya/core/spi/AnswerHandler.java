package io.atalaya.core.spi;

import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Sender;
import io.atalaya.store.Tables;
import java.time.Instant;

/** Takes what another centre says of a message that it was sent. The bundle that sends such messages provides it. */
public interface AnswerHandler {
    /** Returns the sender's name under which an answer waits in quarantine for a message to have this reference. */
    static String awaiting(String reference) {
        return "answer:" + reference;
    }

    /** Runs in the transaction that stores the frame. Throws if the answer fits no message. */
    void apply(Tables tables, Sender.Centre centre, Notice.Answered answer, Instant now) throws FrameException;
}
