package io.atalaya.zones.file;

import io.atalaya.api.RefusedException;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.files.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The zones that a file's names stand for. Case and accents do not count, except between zones that are stored already. */
final class ZoneNames {
    private final Map<String, List<ZoneLabel>> stored;
    private final Map<String, String> firstSpellings = new HashMap<>();

    ZoneNames(List<ZoneLabel> stored) {
        this.stored = stored.stream().collect(Collectors.groupingBy(zone -> Names.folded(zone.name())));
    }

    /** Returns a name as the store spells it, or else as the file first did. */
    String spelling(String name) {
        return stored(name)
                .map(zone -> Names.clean(zone.name()))
                .orElseGet(() -> firstSpellings.computeIfAbsent(Names.folded(name), folded -> name));
    }

    Optional<ZoneLabel> stored(String name) {
        List<ZoneLabel> alike = stored.getOrDefault(Names.folded(name), List.of());
        Optional<ZoneLabel> exact = alike.stream()
                .filter(zone -> Names.clean(zone.name()).equals(name))
                .findFirst();
        if (exact.isEmpty() && alike.size() > 1) {
            throw new RefusedException("'%s' could be %s; spell it as vms:zones does."
                    .formatted(
                            name, alike.stream().map(ZoneLabel::name).sorted().collect(Collectors.joining(" or "))));
        }
        return exact.or(() -> alike.stream().findFirst());
    }
}
