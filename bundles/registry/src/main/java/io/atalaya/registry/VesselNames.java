package io.atalaya.registry;

import io.atalaya.api.RefusedException;
import io.atalaya.api.register.Vessel;
import io.atalaya.store.Tables;
import io.atalaya.store.VesselTable;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds the vessel that an operator means. */
final class VesselNames {
    private VesselNames() {}

    /** Returns its CFR. A foreign vessel is in no register, and is known by the CFR of its positions. */
    static String resolve(Tables tables, String name) {
        String wanted = plain(name);
        if (tables.vessels().find(wanted).isPresent()
                || tables.positions().track(wanted, Instant.ofEpochMilli(Long.MAX_VALUE), true, 1).stream()
                        .anyMatch(position -> position.cfr() != null)) {
            return wanted;
        }
        List<String> matches = tables.vessels().all().stream()
                .map(VesselTable.Entry::vessel)
                .filter(vessel -> Stream.of(vessel.name(), vessel.callSign())
                        .anyMatch(known -> known != null && plain(known).equals(wanted)))
                .map(Vessel::cfr)
                .toList();
        if (matches.size() != 1) {
            throw new RefusedException(
                    matches.isEmpty()
                            ? "No vessel is known as '" + name + "'."
                            : "'%s' could be %s; give the CFR.".formatted(name, String.join(" or ", matches)));
        }
        return matches.get(0);
    }

    /** Letter case, spacing and the way in which an accent is encoded make no other name. */
    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .replaceAll("[\\s\\h]+", " ")
                .strip()
                .toUpperCase(Locale.ROOT);
    }
}
