package io.atalaya.store.internal.table;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.AuditTable;
import io.atalaya.store.Dating;
import io.atalaya.store.TerminalActivity;
import io.atalaya.store.TerminalTable;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

final class JpaTerminalTable implements TerminalTable {
    /** It has a row for each binding. To order them or to drop repeats would cost SQLite a temporary table for each frame. */
    private static final String EVER_BOUND =
            """
            select b.%s, t.%s from binding held cross join terminal t cross join binding b
            where held.identifier = ? and held.kind || '' = ? and t.serial = held.terminal and b.terminal = t.serial""".formatted(BindingRow.COLUMNS.replace(", ", ", b."), TerminalRow.COLUMNS.replace(", ", ", t."));

    private final StatelessSession session;

    private final Statements statements;
    private final JpaBindingTable bindings;
    private final AuditTable audit;

    JpaTerminalTable(StatelessSession session, Statements statements, JpaBindingTable bindings, AuditTable audit) {
        this.statements = statements;
        this.bindings = bindings;
        this.audit = audit;
        this.session = session;
    }

    @Override
    public Optional<Terminal> find(Serial serial) {
        return row(serial).map(row -> row.toTerminal(bindings.of(serial)));
    }

    @Override
    public Terminal get(Serial serial) {
        return find(serial)
                .orElseThrow(() -> new RefusedException(
                        Sentence.keyed("frame.unknown-serial").with("serial", serial)));
    }

    @Override
    public List<Serial> aboard(String cfr) {
        return session
                .createSelectionQuery("select serial from TerminalRow where cfr = ?1 order by id", String.class)
                .setParameter(1, cfr)
                .getResultList()
                .stream()
                .map(Serial::new)
                .toList();
    }

    @Override
    public List<Terminal> all() {
        return select("order by id");
    }

    @Override
    public List<Terminal> after(String serial, int limit) {
        return select("where serial > ? order by serial limit ?", Columns.text(serial), limit);
    }

    @Override
    public List<Terminal> registeredAfter(@Nullable Serial serial, int limit) {
        return select(
                "where id > coalesce((select id from terminal where serial = ?), 0) order by id limit ?",
                Objects.toString(serial, ""),
                limit);
    }

    @Override
    public List<Terminal> latest(int limit) {
        return select("where id in (select id from terminal order by id desc limit ?) order by id", limit);
    }

    @Override
    public long count() {
        return session.createSelectionQuery("select count(*) from TerminalRow", Long.class)
                .getSingleResult();
    }

    private List<Terminal> select(String choice, Object... values) {
        Map<Serial, List<Binding>> held = bindings.ofTerminals("select serial from terminal " + choice, values).stream()
                .collect(Collectors.groupingBy(Binding::terminal));
        return statements
                .list("select " + TerminalRow.COLUMNS + " from terminal " + choice, TerminalRow::read, values)
                .stream()
                .map(row -> row.toTerminal(held.getOrDefault(new Serial(row.serial), List.of())))
                .toList();
    }

    @Override
    public void nameVessel(String cfr, @Nullable String name) {
        session.createMutationQuery("update TerminalRow set vessel = ?1 where cfr = ?2")
                .setParameter(1, name, String.class)
                .setParameter(2, cfr)
                .executeUpdate();
    }

    @Override
    public void save(Terminal terminal, Dating dating) {
        Optional<TerminalRow> existing = row(terminal.serial());
        TerminalRow row = existing.orElseGet(TerminalRow::new);
        Optional<Terminal> before = existing.map(stored -> stored.toTerminal(List.of()));
        row.set(terminal);
        audit.record(
                "terminal",
                row.serial,
                before.map(Terminal::fields).orElse(Map.of()),
                row.toTerminal(List.of()).fields());
        if (before.isPresent()) {
            new ChangeRecorder(new ChangeRows(statements), dating).terminal(before.get(), terminal);
            session.update(row);
        } else {
            row.insert(statements);
        }
    }

    private Optional<TerminalRow> row(Serial serial) {
        return statements.first(
                "select " + TerminalRow.COLUMNS + " from terminal where serial = ?",
                TerminalRow::read,
                serial.digits());
    }

    @Override
    public Set<String> formerVessels() {
        return statements
                .list("select former_vessels from terminal where former_vessels <> '{}'", ResultRow::text)
                .stream()
                .flatMap(json -> Columns.texts(json).values().stream())
                .collect(Collectors.toSet());
    }

    @Override
    public List<Terminal> everBoundTo(Identifier identifier) {

        Map<Serial, TerminalRow> rows = new HashMap<>();
        List<Binding> found = statements.list(
                EVER_BOUND,
                row -> {
                    Binding binding = BindingRow.read(row);
                    if (!rows.containsKey(binding.terminal())) {
                        rows.put(binding.terminal(), TerminalRow.read(row));
                    }
                    return binding;
                },
                identifier.value(),
                identifier.kind());
        SortedSet<Binding> inOrder = new TreeSet<>(Comparator.comparingLong(Binding::id));
        inOrder.addAll(found);
        return rows.entrySet().stream()
                .map(row -> row.getValue()
                        .toTerminal(inOrder.stream()
                                .filter(binding -> binding.terminal().equals(row.getKey()))
                                .toList()))
                .toList();
    }

    @Override
    public TerminalActivity activity(Serial terminal) {
        return statements
                .first(
                        """
                        select exists (select 1 from import_terminals),
                            (select max(entered) from register_change where subject = ? and kind = 'terminal'),
                            (select max(entered) from register_change where subject = ? and kind = 'model'),
                            exists (select 1 from command where is_open = true and terminal = ?)""",
                        row -> new TerminalActivity(
                                row.flag(),
                                Stream.of(row.optionalTime(), row.optionalTime())
                                        .filter(Objects::nonNull)
                                        .max(Comparator.naturalOrder())
                                        .orElse(null),
                                row.flag()),
                        terminal,
                        terminal.model(),
                        terminal)
                .orElseThrow();
    }

    @Override
    public List<Terminal> everAboard(String cfr) {
        return statements
                .list(
                        "select serial from terminal where cfr = ? or former_vessels like ? order by id",
                        row -> new Serial(row.text()),
                        Columns.text(cfr),
                        "%\"" + cfr + "\"%")
                .stream()
                .map(this::get)
                .toList();
    }
}
