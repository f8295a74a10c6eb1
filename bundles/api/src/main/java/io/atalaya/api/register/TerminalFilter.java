package io.atalaya.api.register;

import io.atalaya.api.BadValueException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.TextLists;
import io.atalaya.api.Times;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.language.Sentence;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a listing of terminals. What is null or empty takes any.
 *
 * @param model the first three digits of the serial
 * @param silentFor takes those that have not been heard for so long, or ever
 */
public record TerminalFilter(
        @Nullable String carrier,
        @Nullable String model,
        Optional<Terminal.Status> status,
        @Nullable Duration silentFor,
        @Nullable Duration heardWithin) {
    public static final TerminalFilter ANY = new TerminalFilter(null, null, Optional.empty(), null, null);

    public TerminalFilter {
        if (model != null && !model.matches("\\d{3}")) {
            throw new BadValueException(
                    "model", Sentence.keyed("value.not-a-model").with("text", model));
        }
        if (silentFor != null && heardWithin != null && heardWithin.compareTo(silentFor) <= 0) {
            throw new BadValueException(
                    "heardWithin",
                    Sentence.keyed("value.silent-and-heard")
                            .with("silent", Times.format(silentFor))
                            .with("heard", Times.format(heardWithin)));
        }
    }

    /** Refuses a carrier or model that is not among those of the {@code registered} terminals, as it is likely mistyped. */
    public static void requireKnown(String what, String value, Stream<String> registered) {
        Set<String> known = registered.collect(Collectors.toCollection(TreeSet::new));
        if (!known.contains(value.toLowerCase(Locale.ROOT))) {
            throw new RefusedException(Sentence.keyed("value.no-such-terminal")
                    .with("field", what)
                    .with("text", value)
                    .with("known", TextLists.commasOrNone(known)));
        }
    }

    /** Returns those of a page of the register that it takes. */
    public List<Terminal> among(List<Terminal> page, Instant now, Evidence evidence) {
        List<Terminal> taken = page.stream()
                .filter(terminal -> (carrier == null || carrier.equalsIgnoreCase(terminal.carrier()))
                        && (model == null || terminal.serial().model().equals(model))
                        && status.map(terminal.status()::equals).orElse(true))
                .toList();
        if (silentFor == null && heardWithin == null) {
            return taken;
        }
        Map<Serial, Instant> heard =
                evidence.lastHeard(taken.stream().map(Terminal::serial).toList());
        return taken.stream()
                .filter(terminal -> takes(Duration.between(heard.getOrDefault(terminal.serial(), Instant.MIN), now)))
                .toList();
    }

    private boolean takes(Duration silence) {
        return (silentFor == null || silence.compareTo(silentFor) >= 0)
                && (heardWithin == null || silence.compareTo(heardWithin) < 0);
    }
}
