package io.atalaya.registry;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Terminal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Loads a terminal file inside one transaction, which it aborts if any row is bad. */
final class TerminalImport {
    static final List<String> REQUIRED = List.of(CommonCells.SERIAL, CommonCells.CARRIER);

    private final TerminalWriter writer;
    private final Changes<Serial> changes = new Changes<>();
    private final Map<Serial, Map<String, String>> saidEarlier = new HashMap<>();

    TerminalImport(TerminalWriter writer) {
        this.writer = writer;
    }

    ImportResult load(Sheet sheet) {
        sheet.forEachRow(this::load);
        return result(sheet);
    }

    private void load(Sheet.Row row) {
        Map<String, String> cells = row.cells();
        cells.keySet().removeIf(column -> !writer.isKnownColumn(column));
        Terminal terminal = writer.named(cells);
        Serial serial = terminal.serial();
        Terminal before = writer.tables().terminals().find(serial).orElse(null);
        Enrolment enrolment = writer.enrolment(terminal, cells);
        refuseReplacement(terminal, enrolment);
        refuseContradiction(terminal, cells, enrolment);
        changes.note(serial, before, writer.write(terminal, cells, enrolment, null));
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

        List<String> ignored = sheet.columns().stream()
                .filter(column -> !writer.isKnownColumn(column)
                        && sheet.rows().stream().anyMatch(row -> row.cells().containsKey(column)))
                .map(column -> column.isEmpty() ? "(no name)" : column)
                .toList();
        return new ImportResult(changes.added(), changes.changed(), changes.unchanged(), ignored);
    }
}
