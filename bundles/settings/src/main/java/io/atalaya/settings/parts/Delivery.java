package io.atalaya.settings.parts;

import io.atalaya.api.Bytes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands files to their parts, and learns what came of them. Its methods are called under {@link PartFiles}' lock. */
interface Delivery {
    /** Returns at once. With no file, the part ends. */
    void deliver(PartName part, @Nullable Bytes file);

    /** Waits until the part has tried what was last delivered, and returns why it would not start, if it would not. */
    Optional<String> awaitFailure(PartName part) throws InterruptedException;

    /** Tells whether the part has settings with which it cannot start, and no others. */
    boolean isDown(PartName part);

    /** Keeps, as the last good ones, the settings with which parts have started since it was last called. */
    void rememberGood();
}
