package io.atalaya.route.http.api;

import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.PositionFormat;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

final class PositionCalls {
    private enum TrackFormat {
        JSON,
        GEOJSON,
        CSV,
        GPX
    }

    private PositionCalls() {}

    static Reply latest(Call call) {
        Slice.Range range = call.range(false);
        return Reply.slice(
                call.service(Evidence.class).currentPositions(range.cursor(), range.size()), Position::fields);
    }

    static Reply arrivals(Call call) {
        Slice.Range range = call.range(false);
        return Reply.slice(call.service(Evidence.class).arrivals(range.cursor(), range.size()), Position::fields);
    }

    /** A file has no place for a cursor, so every format gives the next page in a header. */
    static Reply track(Call call) {
        TrackFormat format = call.word("format", TrackFormat.class).orElse(TrackFormat.JSON);
        Selection selection = call.selection();
        boolean oneTrack = selection.terminal() != null || selection.vessel() != null;
        Slice<Position> track = call.service(Evidence.class).positions(selection, call.range(false, Call.MAX_PAGE));
        Reply reply = switch (format) {
            case JSON -> Reply.slice(track, Position::fields);
            case GEOJSON -> file(track, oneTrack, PositionFormat.GEOJSON, "application/geo+json");
            case CSV -> file(track, oneTrack, PositionFormat.CSV, "text/csv; charset=utf-8");
            case GPX -> file(track, oneTrack, PositionFormat.GPX, "application/gpx+xml");
        };
        String next = track.next();
        return next == null
                ? reply
                : reply.with(Map.of("Link", "<" + call.address().at(next) + ">; rel=\"next\""));
    }

    private static Reply file(Slice<Position> track, boolean oneTrack, PositionFormat format, String mediaType) {
        java.io.StringWriter text = new java.io.StringWriter();
        try {
            format.write(track.items().iterator(), oneTrack, text, Reply.JSON::toJson);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Reply.text(mediaType, text.toString());
    }
}
