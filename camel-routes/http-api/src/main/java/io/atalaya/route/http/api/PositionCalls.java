package io.atalaya.route.http.api;

import io.atalaya.api.Bytes;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.files.PositionFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

final class PositionCalls {
    private enum TrackFormat {
        JSON,
        GEOJSON,
        CSV,
        XLSX,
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
        Reply reply = format == TrackFormat.JSON
                ? Reply.slice(track, Position::fields)
                : file(track, oneTrack, PositionFile.valueOf(format.name()));
        String next = track.next();
        return next == null
                ? reply
                : reply.with(Map.of("Link", "<" + call.address().at(next) + ">; rel=\"next\""));
    }

    private static Reply file(Slice<Position> track, boolean oneTrack, PositionFile format) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            format.write(track.items().stream(), oneTrack, file, Reply.JSON::toJson);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Reply(200, Map.of("Content-Type", format.mediaType()), Bytes.of(file.toByteArray()));
    }
}
