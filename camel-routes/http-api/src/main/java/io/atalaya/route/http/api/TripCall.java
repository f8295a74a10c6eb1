package io.atalaya.route.http.api;

import io.atalaya.api.BadValueException;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When a vessel last left port. For one that is in port, that is the start of the trip that it came in from. */
final class TripCall {
    private static final int PAGE = 500;

    /** About three months of reports. A longer trip is shown from there. */
    private static final int MOST_PAGES = 20;

    private TripCall() {}

    static Reply answer(Call call) {
        Selection selection = call.selection();
        if (selection.vessel() == null && selection.terminal() == null) {
            throw new BadValueException("vessel", "Give a vessel or a terminal.");
        }
        Evidence evidence = call.service(Evidence.class);
        Position earliest = null;
        boolean atSea = false;
        String cursor = null;
        for (int pages = 0; pages == 0 || (cursor != null && pages < MOST_PAGES); pages++) {
            Slice<Position> page = evidence.positions(selection, new Slice.Range(cursor, PAGE, true));
            for (Position position : page.items()) {
                if (position.hasBelievableTime() && position.report().fix().place() != null) {
                    String port = PositionCalls.portOf(position, call);
                    if (port != null && atSea) {
                        return reply(position, port);
                    }
                    atSea |= port == null;
                    earliest = position;
                }
            }
            cursor = page.next();
        }
        return reply(earliest, null);
    }

    private static Reply reply(@Nullable Position start, @Nullable String port) {
        Map<String, @Nullable Object> trip = new LinkedHashMap<>();
        trip.put("from", start == null ? null : start.effectiveTime().toString());
        trip.put("port", port);
        return Reply.json(trip);
    }
}
