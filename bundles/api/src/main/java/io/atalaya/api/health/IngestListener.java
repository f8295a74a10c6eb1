package io.atalaya.api.health;

import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.Position;

/** Register one as a service to hear what is stored. It is called after the commit, on the store's thread, and must not block. */
public interface IngestListener {
    /** Hears each frame that a link hands in, at the moment when the link may confirm it. */
    void frameStored(Frame frame, Receipt receipt);

    void positionStored(Position position);
}
