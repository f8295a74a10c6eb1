package io.atalaya.queue;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.ToNumberPolicy;
import com.google.gson.reflect.TypeToken;
import io.atalaya.api.Failures;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.Tally;
import io.atalaya.store.OutboxTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads back, for one subscriber, the positions that {@link OutboxTable} publishes. */
public final class PositionFeed {
    private static final Gson JSON = new GsonBuilder()
            .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
            .create();
    private static final TypeToken<Map<String, Object>> FIELDS = new TypeToken<>() {};

    private final Tally tally;
    private volatile @Nullable String stuckOn;

    public PositionFeed(Tally tally) {
        this.tally = tally;
    }

    /** Hands a batch of the bus's texts over as positions. If it throws, the batch must come again. */
    public void take(List<?> texts, Consumer<List<Position>> subscriber) {
        try {
            List<Position> positions = texts.stream()
                    .flatMap(text -> read(text.toString()).stream())
                    .toList();
            subscriber.accept(positions);
            stuckOn = null;
            if (positions.size() < texts.size()) {
                tally.count("unreadable", texts.size() - positions.size());
            }
        } catch (RuntimeException e) {
            stuckOn = Failures.describe(e);
            throw e;
        }
    }

    /** Says why the last batch failed, if it did. */
    public Optional<String> trouble() {
        return Optional.ofNullable(stuckOn).map(cause -> "Positions wait on the bus: " + cause);
    }

    /**
     * Returns nothing for a text that no gateway wrote, since on an external broker others may publish too. One of ours
     * that cannot be read throws, and must not be passed over.
     */
    private static Optional<Position> read(String text) {
        try {
            return Optional.ofNullable(JSON.<Map<String, Object>>fromJson(text, FIELDS))
                    .filter(fields -> fields.containsKey("version"))
                    .map(Position::of);
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }
}
