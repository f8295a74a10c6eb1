package io.atalaya.api.carrier;

import io.atalaya.api.Bytes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a codec may know of a terminal.
 *
 * @param values the settings of its {@link Enrolment}
 * @param key its cipher key, if the vault holds one
 */
public record TerminalSettings(
        Map<String, String> values, @Nullable Bytes key) {
    public static final TerminalSettings NONE = new TerminalSettings(Map.of(), null);

    public TerminalSettings {
        values = Map.copyOf(values);
    }

    /** Leaves the key out. */
    @Override
    public String toString() {
        return values.toString();
    }
}
