package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.access.Actor;
import io.atalaya.api.register.RegisterChange;
import io.atalaya.api.register.RegisterChange.Kind;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Dating;
import io.atalaya.store.VesselTable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Writes the history of whatever is saved to the register. A first registration has none. */
record ChangeRecorder(ChangeRows rows, Dating dating) {
    void terminal(Terminal before, Terminal after) {
        String serial = after.serial().digits();
        // A terminal that had no interval owed no reports, so a first one is not merely filled in.
        record(
                Kind.TERMINAL,
                serial,
                ChangeRows.fields(before),
                ChangeRows.fields(after),
                (past, field) -> !field.equals("interval") && isNew(past, field));
        if (!Objects.equals(before.cfr(), after.cfr())
                || !before.formerVessels().equals(after.formerVessels())) {
            Instant since = requireNonNullElse(dating.since(), dating.entered().truncatedTo(ChronoUnit.MINUTES));
            boolean first = before.cfr() == null && after.formerVessels().isEmpty();
            add(Kind.TERMINAL, serial, "cfr", before.cfrAt(since), after.cfr(), first ? null : since);
        }
    }

    void vessel(VesselTable.Entry before, VesselTable.Entry after) {
        String cfr = after.vessel().cfr();
        record(Kind.VESSEL, cfr, before.vessel().particulars(), after.vessel().particulars(), ChangeRecorder::isNew);
        // A detail that is added to an owner may be a buyer's, and must not be said of the seller.
        record(
                Kind.OWNER,
                cfr,
                before.owner(),
                after.owner(),
                (past, field) -> before.owner().isEmpty() && past.changes().isEmpty());
        Instant since = dating.since();
        if (since != null && dating.stated().contains("owner")) {
            String notKept = rows.all(Kind.OWNER, cfr).at(since, Map.of()).get(ChangeRows.NOT_KEPT);
            if (notKept != null) {
                add(Kind.OWNER, cfr, ChangeRows.NOT_KEPT, notKept, null, since);
            }
        }
    }

    void model(String model, Map<String, String> settings) {
        record(
                Kind.MODEL,
                model,
                rows.all(Kind.MODEL, model).at(Instant.MAX, Map.of()),
                settings,
                ChangeRecorder::isNew);
    }

    private static boolean isNew(Timeline past, String field) {
        return past.of(field).findAny().isEmpty();
    }

    /** {@code fillsIn} tells whether a value for an empty field also covers earlier time. */
    private void record(
            Kind kind,
            String subject,
            Map<String, String> before,
            Map<String, String> after,
            BiPredicate<Timeline, String> fillsIn) {
        if (before.equals(after) && dating.since() == null) {
            return;
        }
        Timeline past = rows.all(kind, subject);
        Instant since = dating.holdsFrom();
        Map<String, String> then = past.at(since, before);
        Set<String> fields = new TreeSet<>(before.keySet());
        fields.addAll(after.keySet());
        past.changes().forEach(change -> fields.add(change.field()));
        // Moves are recorded apart.
        fields.remove("cfr");
        for (String field : fields) {
            String became = after.get(field);
            boolean restated = dating.since() != null
                    && dating.stated().contains(ChangeRows.column(field))
                    && past.of(field)
                            .anyMatch(change ->
                                    change.since() != null && change.since().isAfter(since));
            if (restated || !Objects.equals(before.get(field), became)) {
                boolean always = dating.since() == null && !before.containsKey(field) && fillsIn.test(past, field);
                add(kind, subject, field, then.get(field), became, always ? null : since);
            }
        }
    }

    private void add(
            Kind kind,
            String subject,
            String field,
            @Nullable String was,
            @Nullable String became,
            @Nullable Instant since) {
        rows.add(new RegisterChange(kind, subject, field, was, became, since, dating.entered(), Actor.current()));
    }
}
