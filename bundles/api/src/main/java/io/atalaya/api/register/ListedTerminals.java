package io.atalaya.api.register;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A page of terminals as the shell and the HTTP API list them, with what was last heard of each. */
public final class ListedTerminals {
    private final Map<Serial, Position> current;
    private final Map<Serial, Instant> heard;

    public ListedTerminals(List<Terminal> page, Evidence evidence) {
        List<Serial> serials = page.stream().map(Terminal::serial).toList();
        current = evidence.currentPositions(serials);
        heard = evidence.lastHeard(serials);
    }

    public Map<String, @Nullable Object> fields(Terminal terminal) {
        Map<String, @Nullable Object> fields = terminal.fields();
        Position fix = current.get(terminal.serial());
        fields.put("lastFix", fix == null ? null : fix.report().fix().time().toString());
        fields.put("lastHeard", Objects.toString(heard.get(terminal.serial()), null));
        return fields;
    }
}
