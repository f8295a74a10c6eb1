package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "terminal")
class TerminalRow {
    private static final String WRITTEN =
            "serial, carrier, status, cfr, vessel, interval_minutes, settings, equipment, former_vessels";
    /** In the order of {@link #read}. */
    static final String COLUMNS = "id, " + WRITTEN;

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String serial;
    String carrier;
    String status;

    @Nullable
    String cfr;

    @Nullable
    String vessel;

    @Nullable
    Integer intervalMinutes;

    String settings;
    String equipment;

    /** The CFR, or an empty text, by the moment up to which that vessel carried it. */
    String formerVessels;

    static TerminalRow read(ResultRow result) throws SQLException {
        TerminalRow row = new TerminalRow();
        row.id = result.number();
        row.serial = result.text();
        row.carrier = result.text();
        row.status = result.text();
        row.cfr = result.optionalText();
        row.vessel = result.optionalText();
        row.intervalMinutes = result.optionalInteger();
        row.settings = result.text();
        row.equipment = result.text();
        row.formerVessels = result.text();
        return row;
    }

    void set(Terminal terminal) {
        serial = terminal.serial().digits();
        carrier = terminal.carrier();
        status = Words.of(terminal.status());
        cfr = terminal.cfr();
        vessel = terminal.vessel();
        intervalMinutes = terminal.interval();
        settings = Columns.json(new TreeMap<>(terminal.settings()));
        equipment = Columns.json(new TreeMap<>(terminal.equipment()));
        formerVessels = Columns.json(terminal.formerVessels().stream()
                .collect(
                        Collectors.toMap(stay -> stay.until().toString(), stay -> requireNonNullElse(stay.cfr(), ""))));
    }

    void insert(Statements statements) {
        statements.update(
                "insert into terminal (" + WRITTEN + ") values (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                serial,
                carrier,
                status,
                cfr,
                vessel,
                intervalMinutes,
                settings,
                equipment,
                formerVessels);
    }

    Terminal toTerminal(List<Binding> bindings) {
        return new Terminal(
                new Serial(serial),
                carrier,
                Words.parse(Terminal.Status.class, "status", status),
                cfr,
                vessel,
                intervalMinutes,
                Columns.texts(settings),
                bindings,
                formerVessels(),
                Columns.texts(equipment));
    }

    private List<Terminal.FormerVessel> formerVessels() {
        return Columns.texts(formerVessels).entrySet().stream()
                .map(stay -> new Terminal.FormerVessel(
                        stay.getValue().isEmpty() ? null : stay.getValue(), Instant.parse(stay.getKey())))
                .sorted(Comparator.comparing(Terminal.FormerVessel::until))
                .toList();
    }
}
