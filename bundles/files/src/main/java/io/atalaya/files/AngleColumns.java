package io.atalaya.files;

import io.atalaya.api.RefusedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Tables that spread a latitude or a longitude over several columns. Reading only the first would give another place. */
final class AngleColumns {
    private static final Pattern OF_A_HEMISPHERE =
            Pattern.compile("|n_?s|e_?[wo]|[wo]_?e|(.*_)?(hem|dir|orient|sign).*|(lat|lon).*");

    private final List<String> columns;
    private final Map<Integer, Measure> angles = new HashMap<>();
    private final List<Integer> hemispheres = new ArrayList<>();

    AngleColumns(List<String> columns, Layout layout) {
        this.columns = columns;
        for (int i = 0; i < columns.size(); i++) {
            Measure measure = layout.measure(columns.get(i)).orElse(null);
            if (measure == Measure.LATITUDE || measure == Measure.LONGITUDE) {
                angles.put(i, measure);
            } else if (!layout.wants(columns.get(i))
                    && OF_A_HEMISPHERE.matcher(columns.get(i)).matches()) {
                hemispheres.add(i);
            }
        }
    }

    /** Moves each hemisphere's letter to its angle. */
    List<String> withHemispheres(List<String> values) {
        List<String> joined = new ArrayList<>(values);
        angles.forEach((angle, measure) -> {
            for (int column : hemispheres) {
                if (Math.max(angle, column) < joined.size()
                        && measure.unit(Heading.plain(joined.get(column))).isPresent()) {
                    String letter = Heading.plain(joined.set(column, "")).substring(0, 1);
                    joined.set(angle, joined.get(angle).isBlank() ? "" : joined.get(angle) + " " + letter);
                }
            }
        });
        return joined;
    }

    void refuseLooseMinutes(int index, String value) {
        if (angles.containsKey(index - 1)
                && index < columns.size()
                && columns.get(index).matches("|min.*")
                && !value.isBlank()) {
            throw new RefusedException("%s goes on in the next column; put its degrees and minutes in one cell."
                    .formatted(columns.get(index - 1)));
        }
    }
}
