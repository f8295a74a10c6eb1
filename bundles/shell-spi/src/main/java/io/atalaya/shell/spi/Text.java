package io.atalaya.shell.spi;

import static java.util.stream.Collectors.joining;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values as the shell prints them. */
public final class Text {
    private static final Gson JSON =
            new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}]");

    private Text() {}

    /** Keeps text that came from a file or a frame from steering the operator's terminal. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    public static String json(Map<String, ?> fields) {
        return CONTROL.matcher(JSON.toJson(fields))
                .replaceAll(control ->
                        control.group().chars().mapToObj("\\\\u%04x"::formatted).collect(joining()));
    }

    /** Writes a table's cell, with a dash for what is unknown. */
    public static String cell(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty()
                    ? "-"
                    : map.entrySet().stream()
                            .map(entry -> entry.getKey() + "=" + cell(entry.getValue()))
                            .collect(joining(" "));
        }
        if (value instanceof List<?> list) {
            return list.isEmpty() ? "-" : list.stream().map(Text::cell).collect(joining(", "));
        }
        if (value instanceof Boolean flag) {
            return flag ? "yes" : "no";
        }
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).toPlainString();
        }
        return value == null ? "-" : printable(value.toString());
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
