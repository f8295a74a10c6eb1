package io.atalaya.registry;

import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.Holding;
import io.atalaya.store.sql.Columns;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a carrier made of one row of an import. It is stored with the row, which can then be applied while that carrier's codec is away. It
 * holds only what changes, since a report may bind an address between the check and then.
 */
record EnrolmentChange(Map<String, String> set, Set<String> cleared, List<Holding> added, List<Holding> removed) {
    static EnrolmentChange between(Enrolment before, Enrolment after) {
        Map<String, String> set = new HashMap<>(after.settings());
        set.entrySet().removeAll(before.settings().entrySet());
        Set<String> cleared = new HashSet<>(before.settings().keySet());
        cleared.removeAll(after.settings().keySet());
        return new EnrolmentChange(
                set,
                cleared,
                after.without(before.holdings()::contains).holdings(),
                before.without(after.holdings()::contains).holdings());
    }

    static EnrolmentChange parse(String json) {
        return Columns.JSON.fromJson(json, EnrolmentChange.class);
    }

    String json() {
        return Columns.JSON.toJson(this);
    }

    Enrolment applyTo(Enrolment current) {
        Map<String, String> settings = new HashMap<>(current.settings());
        settings.keySet().removeAll(cleared);
        settings.putAll(set);
        Enrolment changed = new Enrolment(settings, current.holdings())
                .without(held ->
                        removed.stream().anyMatch(gone -> gone.identifier().equals(held.identifier())));
        for (Holding holding : added) {
            changed = changed.with(holding);
        }
        return changed;
    }
}
