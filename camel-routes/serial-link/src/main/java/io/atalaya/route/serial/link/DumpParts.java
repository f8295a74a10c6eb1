package io.atalaya.route.serial.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.TerminalSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the dump messages in a file. They have no length field, so they are split first, or a later one's records would be lost. */
final class DumpParts {
    /** Every part starts with the same CIR, or the same start of the query. */
    private static final int COMMON_BYTES = 4;

    /** A frame, and what its codec read in it. */
    record Part(Frame frame, Message message) {}

    private DumpParts() {}

    /** Returns a part for each message, whose bytes together are the file's; or none if it is not the carrier's messages. */
    static List<Part> of(Frame file, Codec codec, TerminalSettings settings) {
        String text = new String(file.bytes().toArray(), ISO_8859_1);
        boolean hex = file.context().containsKey(Frame.BODY);
        String seam = hex
                ? "(?<=\\n)(?=\\h*\\p{XDigit})"
                : "(?=" + Pattern.quote(text.substring(0, Math.min(COMMON_BYTES, text.length()))) + ")";
        List<String> pieces = List.of(text.split(seam, -1));
        List<Part> parts = decodeAll(file, pieces, codec, settings);
        // What looked like the start of a second message may be a record of the first.
        return parts.isEmpty() && pieces.size() > 1 ? decodeAll(file, List.of(text), codec, settings) : parts;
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

    /** Returns nothing unless every piece is a dump message. */
    private static List<Part> decodeAll(Frame file, List<String> pieces, Codec codec, TerminalSettings settings) {
        List<Part> parts = new ArrayList<>();
        for (String piece : pieces) {
            Frame frame = withBytes(file, Bytes.of(piece.getBytes(ISO_8859_1)));
            try {
                codec.open(frame);
                Message message = codec.decode(frame, settings);
                if (message.notices().stream().noneMatch(Notice.DumpPart.class::isInstance)) {
                    return List.of();
                }
                parts.add(new Part(frame, message));
            } catch (FrameException notADump) {
                return List.of();
            }
        }
        return parts;
    }
}
