package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "terminal")
class TerminalRow {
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

    void set(Terminal terminal) {
        serial = terminal.serial().digits();
        carrier = terminal.carrier();
        status = Words.of(terminal.status());
        cfr = terminal.cfr();
        vessel = terminal.vessel();
        intervalMinutes = terminal.interval();
        settings = Columns.json(new TreeMap<>(terminal.settings()));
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
                bindings);
    }
}
