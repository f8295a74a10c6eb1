package io.atalaya.route.serial.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.TerminalSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the dump messages in a file. They have no lengths, so one that is followed by another would lose the other's records. */
final class DumpParts {
    /** Every part starts with the same CIR, or the same start of the query. */
    private static final int COMMON_BYTES = 4;

    private DumpParts() {}

    /** Returns a frame for each message, whose bytes together are the file's; or none if it is not the carrier's messages. */
    static List<Frame> of(Frame file, Codec codec, TerminalSettings settings) {
        String text = new String(file.bytes().toArray(), ISO_8859_1);
        boolean hex = file.context().containsKey(Frame.BODY);
        String seam = hex
                ? "(?<=\\n)(?=\\h*\\p{XDigit})"
                : "(?=" + Pattern.quote(text.substring(0, Math.min(COMMON_BYTES, text.length()))) + ")";
        return Stream.of(List.of(text.split(seam, -1)), List.of(text))
                .map(pieces -> pieces.stream()
                        .map(piece -> withBytes(file, Bytes.of(piece.getBytes(ISO_8859_1))))
                        .toList())
                .filter(frames -> frames.stream().allMatch(frame -> isADump(frame, codec, settings)))
                .findFirst()
                .orElse(List.of());
    }

    /** If they are hex digits, the frame's body is what those spell. */
    static Frame withBytes(Frame like, Bytes bytes) {
        Map<String, String> context = new HashMap<>(like.context());
        String digits = new String(bytes.toArray(), ISO_8859_1).replaceAll("\\s+", "");
        context.compute(
                Frame.BODY,
                (key, old) -> digits.length() % 2 == 0 && digits.matches("\\p{XDigit}++")
                        ? Bytes.fromHex(digits).hex()
                        : null);
        return new Frame(like.carrier(), like.link(), like.source(), like.peer(), like.received(), bytes, context);
    }

    private static boolean isADump(Frame frame, Codec codec, TerminalSettings settings) {
        try {
            return codec.decode(frame, settings).notices().stream().anyMatch(Notice.DumpPart.class::isInstance);
        } catch (FrameException e) {
            return false;
        }
    }
}
