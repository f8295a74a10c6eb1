package io.atalaya.api.serial;

import io.atalaya.api.Bytes;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.Terminal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a download found.
 *
 * @param trouble why it is not all that the terminal has, or null if it is
 * @param remarks what else happened on the line
 * @param compared how many satellite reports had a record of the same minute
 * @param heardInGaps how many satellite reports fall where the memory has no records
 * @param sha256 of the bytes of {@code frames}, one after another
 */
public record InspectionReport(
        String inspector,
        String link,
        Instant started,
        Instant ended,
        Terminal terminal,
        DumpQuery query,
        @Nullable String trouble,
        List<String> remarks,
        int records,
        List<Coverage.Gap> gaps,
        List<Spell> withoutCurrent,
        List<Spell> withoutSignal,
        int compared,
        List<Disagreement> disagreements,
        int heardInGaps,
        List<Long> frames,
        Bytes sha256) {

    /** A run of records, from its first to its last. */
    public record Spell(Instant from, Instant to) {
        @Override
        public String toString() {
            return from + " to " + to;
        }
    }

    /** A minute for which the memory says one thing and the satellite, in that frame, said another. */
    public record Disagreement(Instant time, long frame, String sentence) {
        @Override
        public String toString() {
            return time + ": " + sentence + " (frame " + frame + ")";
        }
    }
}
