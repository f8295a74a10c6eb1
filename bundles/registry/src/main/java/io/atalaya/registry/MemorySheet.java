package io.atalaya.registry;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Fix;
import io.atalaya.api.Numbers;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.TextFiles;
import io.atalaya.api.Times;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A terminal's memory as a table, in CSV or xlsx. Its times are UTC unless they carry an offset. */
final class MemorySheet {
    private static final List<String> TIME = List.of(
            "time",
            "utc",
            "time_utc",
            "datetime",
            "date_time",
            "timestamp",
            "hora",
            "hora_utc",
            "fecha_hora",
            "fecha_y_hora");
    private static final List<String> DATE = List.of("date", "fecha");
    private static final List<String> LAT = List.of("lat", "latitude", "latitud");
    private static final List<String> LON = List.of("lon", "long", "lng", "longitude", "longitud");
    private static final List<String> SPEED = List.of("speed", "knots", "velocidad");
    private static final List<String> COURSE = List.of("course", "heading", "rumbo");
    private static final Pattern WHEN = Pattern.compile("(\\S+?)[T ]+(\\d\\d?)(:\\d\\d.*?)(?: ?UTC)?");
    private static final Pattern ANGLE = Pattern.compile(
            "([NSEWO+-]?) *([\\d.,]+)[°º ]*(?:(?<=[°º ])([\\d.,]+)['′ ]*(?:(?<=['′ ])([\\d.,]+)[\"″ ]*)?)?([NSEWO]?)");

    private MemorySheet() {}

    /** Says whether a workbook's numbers in this column are times. */
    static boolean isTime(String column) {
        return TIME.contains(column) || DATE.contains(column);
    }

    /** Returns nothing for a file that has no such table. */
    static Optional<List<Fix>> read(byte[] file, Instant latest) {
        Sheet.Wanted wanted = new Sheet.Wanted(
                columns -> columns.stream().anyMatch(MemorySheet::isTime)
                        && !Collections.disjoint(columns, LAT)
                        && !Collections.disjoint(columns, LON),
                "time, lat and lon",
                any -> true);
        return (XlsxSheets.resembles(file)
                        ? XlsxSheets.find(file, wanted)
                        : text(file).flatMap(text -> CsvSheets.find(text, wanted)))
                .map(sheet -> {
                    List<Fix> records = new ArrayList<>();
                    sheet.forEachRow(cells -> records.add(record(cells, latest)));
                    return records;
                });
    }

    private static Optional<String> text(byte[] file) {
        try {
            return Optional.of(TextFiles.decode(file));
        } catch (RefusedException notText) {
            return Optional.empty();
        }
    }

    private static Fix record(Map<String, String> cells, Instant latest) {
        Instant time = time(cell(cells, DATE).orElse(""), cell(cells, TIME).orElse(""));
        if (time.isAfter(latest)) {
            throw new RefusedException("the time " + time + " is in the future.");
        }
        Optional<Double> lat = cell(cells, LAT).map(text -> angle("lat", text, "NS", 90));
        Optional<Double> lon = cell(cells, LON).map(text -> angle("lon", text, "EWO", 180));
        if (lat.isPresent() != lon.isPresent()) {
            throw new RefusedException("it has only one of lat and lon.");
        }
        return new Fix(
                time,
                lat.isEmpty() || (lat.get() == 0 && lon.get() == 0) ? null : Place.rounded(lat.get(), lon.get()),
                cell(cells, SPEED)
                        .map(text -> Numbers.decimal("speed", text, 0, 100))
                        .orElse(null),
                cell(cells, COURSE)
                        .map(text -> (int) Math.round(Numbers.decimal("course", text, 0, 360)) % 360)
                        .orElse(null),
                null);
    }

    /** Takes one column with both, or two. The order's records have whole minutes, and are compared by them. */
    private static Instant time(String date, String clock) {
        String text = clock.isEmpty()
                ? date
                : WHEN.matcher(clock).matches() ? clock : (date.split("[T ]", 2)[0] + " " + clock).strip();
        Matcher when = WHEN.matcher(text);
        if (!when.matches()) {
            throw new RefusedException(
                    "time '" + text + "' is not a date and a time, such as 2026-03-15 10:37 or 15/03/2026 10:37.");
        }
        return Times.instant(
                        "time",
                        "%sT%02d%s"
                                .formatted(
                                        AnnexColumns.date("time", when.group(1)),
                                        Integer.parseInt(when.group(2)),
                                        when.group(3)))
                .truncatedTo(ChronoUnit.MINUTES);
    }

    /** Reads degrees, with or without minutes and seconds, and a sign or a hemisphere. O is oeste. */
    private static double angle(String axis, String text, String hemispheres, int limit) {
        Matcher angle = ANGLE.matcher(text.toUpperCase(Locale.ROOT).replace('−', '-'));
        String side = angle.matches() ? angle.group(1) + angle.group(5) : "?";
        if (!side.matches("[" + hemispheres + "+-]?")) {
            throw new RefusedException("%s '%s' is not an angle such as -8.7207 or 8°43.24'%c."
                    .formatted(axis, text, hemispheres.charAt(1)));
        }
        double degrees = Numbers.decimal(axis, angle.group(2), 0, limit)
                + Numbers.decimal(axis + " minutes", requireNonNullElse(angle.group(3), "0"), 0, 60) / 60
                + Numbers.decimal(axis + " seconds", requireNonNullElse(angle.group(4), "0"), 0, 60) / 3600;
        if (degrees > limit) {
            throw new RefusedException("%s '%s' is beyond %d degrees.".formatted(axis, text, limit));
        }
        return side.matches("[SWO-]") ? -degrees : degrees;
    }

    private static Optional<String> cell(Map<String, String> cells, List<String> names) {
        return names.stream().map(cells::get).filter(Objects::nonNull).findFirst();
    }
}
