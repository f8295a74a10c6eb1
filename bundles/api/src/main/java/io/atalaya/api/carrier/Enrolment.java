package io.atalaya.api.carrier;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Registration data. The carrier's part of a terminal's record.
 *
 * @param settings handed to the codec as {@link TerminalSettings}
 */
public record Enrolment(Map<String, String> settings, List<Holding> holdings) {
    public static final Enrolment NONE = new Enrolment(Map.of(), List.of());

    public Enrolment {
        settings = Map.copyOf(settings);
        holdings = List.copyOf(holdings);
    }

    public List<Holding> all(String kind) {
        return holdings.stream()
                .filter(held -> held.identifier().kind().equals(kind))
                .toList();
    }

    /** Returns the identifier of a kind of which a terminal holds one at most. */
    public Optional<Identifier> find(String kind) {
        return all(kind).stream().findFirst().map(Holding::identifier);
    }

    /** Puts a holding in its slot, in place of what was there. */
    public Enrolment with(Holding holding) {
        return new Enrolment(
                settings,
                Stream.concat(holdings.stream().filter(held -> !held.sharesSlotWith(holding)), Stream.of(holding))
                        .toList());
    }

    public Enrolment without(Predicate<Holding> unwanted) {
        return new Enrolment(
                settings, holdings.stream().filter(unwanted.negate()).toList());
    }

    /** Applies a cell, if present, to the one identifier of the kind that its column names. */
    public Enrolment withIdentifier(String column, Map<String, String> cells, Function<String, Identifier> parse) {
        String cell = cells.get(column);
        if (cell == null) {
            return this;
        }
        return cell.isEmpty() ? without(all(column)::contains) : with(Holding.of(parse.apply(cell)));
    }

    /** Applies a cell, if present, to the setting that its column names. */
    public Enrolment withSetting(String column, Map<String, String> cells, UnaryOperator<String> parse) {
        String cell = cells.get(column);
        if (cell == null) {
            return this;
        }
        Map<String, String> changed = new HashMap<>(settings);
        changed.compute(column, (name, old) -> cell.isEmpty() ? null : parse.apply(cell));
        return new Enrolment(changed, holdings);
    }
}
