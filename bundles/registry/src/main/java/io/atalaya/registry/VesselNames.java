package io.atalaya.registry;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Vessel;
import io.atalaya.files.Names;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.VesselTable;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the vessel that an operator means. */
final class VesselNames {
    private VesselNames() {}

    /** Returns its CFR. A foreign vessel is in no register: it is known by its positions, and may have only their track's name. */
    static String resolve(Store store, String name) {
        Optional<String> known =
                store.read(tables -> Stream.of(Names.clean(name).toUpperCase(Locale.ROOT), CommonColumns.compact(name))
                        .filter(cfr -> isKnown(tables, cfr))
                        .findFirst());
        if (known.isPresent()) {
            return known.get();
        }
        String folded = Names.folded(name);
        List<Vessel> alike = RegisterPages.vessels(store)
                .flatMap(List::stream)
                .map(VesselTable.Entry::vessel)
                .filter(vessel -> Names.folded(requireNonNullElse(vessel.name(), vessel.cfr()))
                                .equals(folded)
                        || CommonColumns.compact(requireNonNullElse(vessel.callSign(), vessel.cfr()))
                                .equals(CommonColumns.compact(name)))
                .toList();
        // PENA is not taken for PEÑA while there is a PENA.
        Predicate<Vessel> exact = vessel -> Names.clean(name).equalsIgnoreCase(vessel.name())
                || vessel.name() == null
                || !Names.folded(vessel.name()).equals(folded);
        List<String> matches =
                TerminalNames.preferring(alike, exact).stream().map(Vessel::cfr).toList();
        if (matches.size() > 1) {
            throw new RefusedException("'%s' could be %s; give the CFR.".formatted(name, String.join(" or ", matches)));
        }
        return matches.stream()
                .findFirst()
                .or(() -> store.read(tables -> tables.positions().foreignTrack(Vessel.plainCode(name))))
                .orElseThrow(() -> new RefusedException(
                        Sentence.keyed("request.unknown-vessel").with("name", name)));
    }

    private static boolean isKnown(Tables tables, String cfr) {
        return tables.vessels().find(cfr).isPresent()
                || tables.positions().track(cfr, Instant.ofEpochMilli(Long.MAX_VALUE), true, 1).stream()
                        .anyMatch(position -> position.cfr() != null);
    }
}
