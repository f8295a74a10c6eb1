package io.atalaya.core;

import io.atalaya.api.carrier.Frame;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Frames that were confirmed and could not be stored. It needs no other part, so they outlast a change of database. */
@Component(service = RescuedFrames.class, immediate = true)
public final class RescuedFrames {
    private static final Logger LOG = LoggerFactory.getLogger(RescuedFrames.class);

    /** Links stop listening while the store fails, so only the frames of connections then open can gather here. */
    private final Queue<Frame> unstored = new ConcurrentLinkedQueue<>();

    void add(Frame frame) {
        unstored.add(frame);
    }

    /** Keeps a frame, and those behind it, if {@code store} throws. */
    void storeWith(Consumer<Frame> store) {
        for (Frame frame = unstored.peek(); frame != null; frame = unstored.peek()) {
            store.accept(frame);
            unstored.remove();
        }
    }

    @Deactivate
    void logWhatIsLost() {
        unstored.forEach(frame ->
                LOG.error("Never stored: a frame on {} at {}: {}", frame.link(), frame.received(), frame.bytes()));
    }
}
