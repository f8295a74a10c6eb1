package io.atalaya.core.command;

import io.atalaya.api.Serial;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.store.Tables;
import java.time.Instant;
import java.util.List;

/** When the centre knows that a terminal had no power, and so recorded nothing. */
final class PowerOffPeriods {
    /** With more, parts are still on their way. */
    private static final int MOST_GAPS = 200;

    private PowerOffPeriods() {}

    /** Says whether the terminal was off throughout every gap of a dump. */
    static boolean explain(List<Coverage.Gap> gaps, DumpQuery query, Tables tables, Serial terminal) {
        if (gaps.size() > MOST_GAPS) {
            return false;
        }
        List<Coverage.Gap> periods = tables.positions().powerOffPeriods(terminal, query.from(), query.to());
        return gaps.stream().allMatch(gap -> {
            Instant explained = gap.from();
            for (Coverage.Gap period : periods) {
                if (!period.from().isAfter(nextRecordBy(explained, query))
                        && period.to().isAfter(explained)) {
                    explained = period.to();
                }
            }
            return explained.isAfter(gap.from()) && !gap.to().isAfter(nextRecordBy(explained, query));
        });
    }

    private static Instant nextRecordBy(Instant time, DumpQuery query) {
        return query.every().after(time).plus(Coverage.RECORD_EVERY);
    }
}
