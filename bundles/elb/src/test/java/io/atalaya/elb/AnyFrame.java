package io.atalaya.elb;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.TerminalSettings;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** What a codec must do with any bytes at all, for the fuzzer. */
public final class AnyFrame {
    private static final Instant RECEIVED = Instant.parse("2026-03-15T12:00:00Z");

    private AnyFrame() {}

    private interface Reading {
        void run() throws FrameException;
    }

    /** Tries them as a carrier's frame, as a dump and an error from the cable, and as typed into {@code vms:decode}. */
    public static void isReadOrRefused(Codec codec, byte[] input, TerminalSettings settings) {
        Bytes bytes = Bytes.of(input);
        attempt(() -> codec.explain(bytes, settings, field -> {}));
        for (String content : List.of("", "dump", "error")) {
            Frame frame = new Frame(
                    codec.carrier(),
                    "fuzz",
                    content.isEmpty() ? Source.LIVE : Source.SERIAL,
                    "peer",
                    RECEIVED,
                    bytes,
                    content.isEmpty() ? Map.of() : Map.of(Frame.TERMINAL, "011000001", Frame.CONTENT, content));
            attempt(() -> {
                codec.open(frame);
                codec.decode(frame, settings);
            });
        }
    }

    private static void attempt(Reading reading) {
        try {
            reading.run();
        } catch (FrameException e) {
            assertThat(e.refusal().detail()).isNotBlank();
        }
    }
}
