package io.atalaya.api;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps text in a CSV file from becoming a spreadsheet's formula, in a way that an import can undo. */
public final class CsvText {
    private static final Pattern RISKY = Pattern.compile("'*[\\s]*[=+\\-@].*|[\\t\\r].*", Pattern.DOTALL);

    private CsvText() {}

    /** Returns one line, with its end. Only strings are text: a negative number stays a number. */
    public static String line(Collection<? extends @Nullable Object> cells) {
        return cells.stream().map(CsvText::cell).collect(joining(",", "", "\r\n"));
    }

    public static String unguarded(String cell) {
        return cell.startsWith("'") && RISKY.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    private static String cell(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return value instanceof Double number
                    ? BigDecimal.valueOf(number).toPlainString()
                    : Objects.toString(value, "");
        }
        String guarded = RISKY.matcher(text).matches() ? "'" + text : text;
        return guarded.matches("[^,;\"\\t\\r\\n]*") ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
    }
}
