package io.atalaya.route.inmarsat.les;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;

/** A stretch of a station's stream. */
record StreamSegment(Kind kind, Bytes bytes) {
    enum Kind {
        /** A record, whole or damaged, whose end is known. The codec tells which. */
        RECORD,
        /** The start of a record, after which the stream ended or fell silent. */
        CUT,
        /** Whatever lies between records: prompts, echoes, line ends. */
        BETWEEN
    }

    String text() {
        return new String(bytes.toArray(), ISO_8859_1);
    }

    /** Binary bytes between records may be what is left of one, so they are evidence too. */
    boolean isEvidence() {
        return kind != Kind.BETWEEN
                || text().chars()
                        .anyMatch(character ->
                                character > 0x7E || (character < ' ' && !Character.isWhitespace(character)));
    }
}
