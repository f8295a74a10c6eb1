package io.atalaya.core.spi;

import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Tables;
import org.jspecify.annotations.Nullable;

/** Decides who may speak. Every call runs inside the transaction that stores the frame. */
public interface Authorizer {
    /** Finds who held the sender's identity when the frame was sent. */
    Admission identify(Tables tables, Frame frame, Envelope envelope) throws FrameException;

    Bindings bindings();

    /** The checks on one frame from a known sender, in the order in which they are made. */
    interface Admission {
        /** Returns null for a foreign vessel or a centre. */
        @Nullable
        Terminal terminal();

        void checkEnvelope() throws FrameException;

        /** Checks the message's claims and, if they hold, moves the bindings that the frame moves. */
        void admit(Message message) throws FrameException;
    }
}
