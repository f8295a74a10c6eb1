package io.atalaya.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.PositionFormat;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Each {@link PositionFormat}, and the workbook, for which the API has no library. */
public enum PositionFile {
    CSV("text/csv; charset=utf-8"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    GEOJSON("application/geo+json"),
    GPX("application/gpx+xml");

    private final String mediaType;

    PositionFile(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    /** As {@link PositionFormat#write}. */
    public long write(
            Stream<Position> positions, boolean oneTrack, OutputStream out, Function<Map<String, ?>, String> json)
            throws IOException {
        return this == XLSX
                ? SheetWriter.xlsx(
                        "Positions",
                        PositionFormat.columns(),
                        positions.map(Position::fields).iterator(),
                        out)
                : PositionFormat.valueOf(name())
                        .write(
                                positions.iterator(),
                                oneTrack,
                                new BufferedWriter(new OutputStreamWriter(out, UTF_8)),
                                json);
    }
}
