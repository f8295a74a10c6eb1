package io.atalaya.registry;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Tables;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the terminal that an operator means. */
final class TerminalNames {
    private TerminalNames() {}

    /** A serial always wins; otherwise a terminal in service goes before one that had the name in the past. */
    static Terminal resolve(Tables tables, String name) {
        Optional<Terminal> bySerial =
                Serial.isValid(name) ? tables.terminals().find(new Serial(name)) : Optional.empty();
        if (bySerial.isPresent()) {
            return bySerial.get();
        }
        List<Binding> identities = tables.bindings().withValue(name).stream()
                .filter(binding -> binding.identifier().role() == Identifier.Role.IDENTITY)
                .toList();
        List<Terminal> matches = Stream.concat(
                        preferring(identities, Binding::isCurrent).stream().map(Binding::terminal),
                        tables.terminals().aboard(name.toUpperCase(Locale.ROOT)).stream())
                .distinct()
                .map(tables.terminals()::get)
                .toList();
        List<Terminal> best = preferring(matches, terminal -> terminal.status() != Terminal.Status.RETIRED);
        if (best.isEmpty()) {
            throw new RefusedException("No terminal is known as '" + name + "'.");
        }
        if (best.size() > 1) {
            throw new RefusedException("'%s' could be %s; give the serial."
                    .formatted(
                            name,
                            best.stream()
                                    .map(terminal -> terminal.serial().digits())
                                    .collect(joining(" or "))));
        }
        return best.get(0);
    }

    private static <T> List<T> preferring(List<T> candidates, Predicate<T> preferred) {
        return candidates.stream().anyMatch(preferred)
                ? candidates.stream().filter(preferred).toList()
                : candidates;
    }
}
