package io.atalaya.registry;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Terminal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Loads a terminal file inside one transaction, which it aborts if any row is bad. */
final class TerminalImport {
    static final List<String> REQUIRED = List.of(CommonCells.SERIAL, CommonCells.CARRIER);

    private final TerminalWriter writer;
    private final Map<Serial, Optional<Terminal>> before = new LinkedHashMap<>();
    private final Map<Serial, Terminal> after = new HashMap<>();
    private final Map<Serial, Map<String, String>> saidEarlier = new HashMap<>();

    TerminalImport(TerminalWriter writer) {
        this.writer = writer;
    }

    ImportResult load(Sheet sheet) {
        List<String> bad = new ArrayList<>();
        for (Sheet.Row row : sheet.rows()) {
            try {
                load(row);
            } catch (RefusedException e) {
                bad.add("Row " + row.number() + ": " + e.getMessage());
            }
        }
        if (!bad.isEmpty()) {
            throw new BadRowsException(bad);
        }
        return result(sheet);
    }

    private void load(Sheet.Row row) {
        Map<String, String> cells = row.cells();
        cells.keySet().removeIf(column -> !writer.isKnownColumn(column));
        Terminal terminal = writer.named(cells);
        Serial serial = terminal.serial();
        before.computeIfAbsent(serial, writer.tables().terminals()::find);
        Enrolment enrolment = writer.enrolment(terminal, cells);
        refuseReplacement(terminal, enrolment);
        refuseContradiction(terminal, cells, enrolment);
        after.put(serial, writer.write(terminal, cells, enrolment, null));
    }

    /** An IMEI or a CIR lives in the sealed box, so another one in a file is more likely a slip than a change. */
    private static void refuseReplacement(Terminal terminal, Enrolment enrolment) {
        for (Binding binding : terminal.currentBindings()) {
            Identifier held = binding.identifier();
            for (Holding offered : enrolment.holdings()) {
                if (held.role() != Identifier.Role.ADDRESS
                        && offered.sharesSlotWith(binding.holding())
                        && !offered.identifier().equals(held)) {
                    throw new RefusedException(
                            "terminal %s holds %s, so it cannot also take %s; vms:terminal-edit replaces one."
                                    .formatted(terminal.serial(), held, offered.identifier()));
                }
            }
        }
    }

    /** A terminal may take several rows, but the last must not quietly overrule the first. */
    private void refuseContradiction(Terminal terminal, Map<String, String> cells, Enrolment enrolment) {
        Map<String, String> singleValued = new HashMap<>(cells);
        singleValued
                .keySet()
                .removeIf(column -> !List.of(CommonCells.CFR, CommonCells.VESSEL, CommonCells.INTERVAL)
                                .contains(column)
                        && !enrolment.settings().containsKey(column)
                        && enrolment.all(column).stream()
                                .noneMatch(holding -> holding.slot().isEmpty()));
        Map<String, String> earlier = saidEarlier.computeIfAbsent(terminal.serial(), serial -> new HashMap<>());
        singleValued.forEach((column, value) -> {
            String first = earlier.putIfAbsent(column, value);
            if (first != null && !first.equalsIgnoreCase(value)) {
                throw new RefusedException("%s is '%s' here, but '%s' in an earlier row of terminal %s."
                        .formatted(column, value, first, terminal.serial()));
            }
        });
    }

    private ImportResult result(Sheet sheet) {
        List<Serial> added = new ArrayList<>();
        List<Serial> changed = new ArrayList<>();
        List<Serial> unchanged = new ArrayList<>();
        before.forEach((serial, was) ->
                (was.isEmpty() ? added : was.get().equals(after.get(serial)) ? unchanged : changed).add(serial));
        List<String> ignored = sheet.columns().stream()
                .filter(column -> !writer.isKnownColumn(column)
                        && sheet.rows().stream().anyMatch(row -> row.cells().containsKey(column)))
                .map(column -> column.isEmpty() ? "(no name)" : column)
                .toList();
        return new ImportResult(added, changed, unchanged, ignored);
    }
}
