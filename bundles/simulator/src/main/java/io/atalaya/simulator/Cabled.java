package io.atalaya.simulator;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import java.time.Instant;
import java.util.List;

/** A terminal with a serial port. */
public interface Cabled {
    /** One frame of a terminal's answer to a query. */
    record Reply(boolean isError, Bytes body) {}

    /** Answers a query in its carrier's format. */
    List<Reply> answerOverCable(Bytes query, Instant now) throws FrameException;
}
