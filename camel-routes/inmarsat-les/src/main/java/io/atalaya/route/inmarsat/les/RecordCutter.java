package io.atalaya.route.inmarsat.les;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.ZoneOffset.UTC;

import io.atalaya.api.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a station's stream into segments, by length, and resynchronises on the next marker after damage.
 *
 * <p>Records have no checksum. One that has lost bytes swallows the start of what follows and still looks whole, so a
 * record counts as whole only once what follows it is right, or the stream has paused after it.
 */
final class RecordCutter {
    private static final String MARKER = "\u0001T&T";
    private static final String END_OF_DOWNLOAD = "\r\n> ";
    private static final List<Integer> HEADER_LENGTHS = List.of(22, 25, 23, 20, 21);
    private static final Pattern WHAT_MAY_FOLLOW =
            Pattern.compile("[\r\n]*" + MARKER + "|\r*\n[\r\n]*(> |[A-Z][a-z]{2})");
    private static final int MAX_PIECE = 0x1_0100;
    private static final int REPORT = 1;
    private static final int UNKNOWN = 0;
    private static final int IMPOSSIBLE = -1;

    /** How long no byte has arrived. */
    enum Silence {
        NONE,
        BRIEF,
        LONG,
        FOR_GOOD
    }

    /** The bytes not yet cut, one character each. */
    private String pending = "";

    /** Cuts all of a file. */
    static List<StreamSegment> cutAll(byte[] file) {
        RecordCutter cutter = new RecordCutter();
        List<StreamSegment> segments = new ArrayList<>();
        for (int from = 0; from < file.length; from += 4096) {
            segments.addAll(cutter.feed(Arrays.copyOfRange(file, from, Math.min(from + 4096, file.length))));
        }
        segments.addAll(cutter.cut(Silence.FOR_GOOD));
        return segments;
    }

    List<StreamSegment> feed(byte[] bytes) {
        pending += new String(bytes, ISO_8859_1);
        return cut(Silence.NONE);
    }

    boolean isInARecord() {
        return !pending.isEmpty();
    }

    List<StreamSegment> cut(Silence silence) {
        List<StreamSegment> segments = new ArrayList<>();
        while (!pending.isEmpty()) {
            StreamSegment segment = pending.startsWith(MARKER) ? record(silence) : between(silence);
            if (segment == null) {
                break;
            }
            segments.add(segment);
        }
        return segments;
    }

    private @Nullable StreamSegment between(Silence silence) {
        int end = pending.indexOf(MARKER);
        if (end < 0) {
            end = pending.length() - (silence == Silence.FOR_GOOD ? 0 : overlap(pending, MARKER));
        }
        return end == 0 ? null : take(StreamSegment.Kind.BETWEEN, end);
    }

    private @Nullable StreamSegment record(Silence silence) {
        int length = declaredLength();
        int next = pending.indexOf(MARKER, 1);
        boolean overrun = length > 0 && !isMessage() && next > 0 && next < length;
        if (length == IMPOSSIBLE || overrun) {
            return damaged(next, silence);
        }
        if (length == UNKNOWN || pending.length() < length) {
            boolean noMoreComing =
                    silence == Silence.FOR_GOOD || (silence == Silence.LONG && pending.endsWith(END_OF_DOWNLOAD));
            return noMoreComing ? damaged(next, silence) : null;
        }
        String record = pending.substring(0, length);
        Matcher follows = WHAT_MAY_FOLLOW.matcher(pending).region(length, pending.length());
        boolean fits = follows.lookingAt();
        if ((!fits && !follows.hitEnd()) || swallowedLineEnd(record)) {
            return damaged(next, silence);
        }
        boolean couldHaveSwallowed = overlap(record, MARKER) > 0 || overlap(record, END_OF_DOWNLOAD) > 0;
        boolean paused = silence != Silence.NONE && (silence != Silence.BRIEF || !couldHaveSwallowed);
        return fits || paused || pending.length() > 2 * MAX_PIECE ? take(StreamSegment.Kind.RECORD, length) : null;
    }

    /** A report's last bytes are padding or a time, and a line end there is more likely the stream's own. */
    private boolean swallowedLineEnd(String record) {
        if (record.charAt(4) != REPORT) {
            return false;
        }
        boolean padded = record.length() > HEADER_LENGTHS.get(0) + 8;
        return record.endsWith(END_OF_DOWNLOAD)
                || (record.endsWith("\r\n") && (padded || !storedOnTheThird(record)))
                || (record.endsWith("\r") && pending.startsWith("\n", record.length()));
    }

    /** As the time of an 8-byte report, CR LF reads as day 3, 08:20. */
    private static boolean storedOnTheThird(String record) {
        long stored =
                Integer.toUnsignedLong(ByteBuffer.wrap(record.substring(14, 18).getBytes(ISO_8859_1))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getInt());
        LocalDateTime time = LocalDateTime.ofEpochSecond(stored, 0, UTC);
        return time.getDayOfMonth() == 3 && time.getHour() >= 8;
    }

    /** Ends a damaged record at the next marker or the prompt, leaving out the line end before those. */
    private @Nullable StreamSegment damaged(int nextMarker, Silence silence) {
        int end = nextMarker > 0
                ? nextMarker
                : silence != Silence.NONE && pending.endsWith(END_OF_DOWNLOAD) ? pending.length() - 2 : -1;
        if (end > 0) {
            return take(StreamSegment.Kind.RECORD, pending.startsWith("\r\n", end - 2) ? end - 2 : end);
        }
        if (silence != Silence.FOR_GOOD && pending.length() <= MAX_PIECE) {
            return null;
        }
        // Splits off the last byte if the length is the declared one, or the codec would accept the damaged record.
        return take(
                StreamSegment.Kind.CUT, pending.length() == declaredLength() ? pending.length() - 1 : pending.length());
    }

    private int declaredLength() {
        if (pending.length() < 6) {
            return UNKNOWN;
        }
        int type = pending.charAt(4);
        int header = pending.charAt(5);
        if (type < 1 || type > 5 || header != HEADER_LENGTHS.get(type - 1)) {
            return IMPOSSIBLE;
        }
        if (pending.length() < header) {
            return UNKNOWN;
        }
        int data = type > 3 ? 0 : pending.charAt(12) | (pending.charAt(13) << 8);
        boolean sound = pending.charAt(header - 1) == 0x02 && (type != REPORT || data == 8 || data == 20 || data == 32);
        return sound ? header + data : IMPOSSIBLE;
    }

    /** A message's data is the crew's, and may hold anything, a marker too. */
    private boolean isMessage() {
        return pending.charAt(4) == 2 || pending.charAt(4) == 3;
    }

    /** Returns how many of the text's last characters could be the start of a sign. */
    private static int overlap(String text, String sign) {
        return IntStream.rangeClosed(1, sign.length())
                .filter(length -> text.endsWith(sign.substring(0, length)))
                .max()
                .orElse(0);
    }

    private StreamSegment take(StreamSegment.Kind kind, int length) {
        StreamSegment segment =
                new StreamSegment(kind, Bytes.of(pending.substring(0, length).getBytes(ISO_8859_1)));
        pending = pending.substring(length);
        return segment;
    }
}
