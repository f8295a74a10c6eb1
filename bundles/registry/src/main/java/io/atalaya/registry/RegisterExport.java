package io.atalaya.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.CsvText;
import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Enroller;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Tables;
import io.atalaya.store.VesselTable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** The register as one table that an import reads back: the terminals in service, then the vessels that have none. */
final class RegisterExport {
    private final List<String> columns = new ArrayList<>(List.of(CommonColumns.SERIAL, CommonColumns.CARRIER));
    private final List<Map<String, String>> rows = new ArrayList<>();

    RegisterExport(Tables tables, List<Enroller> enrollers, boolean withOwners) {
        enrollers.stream()
                .sorted(Comparator.comparing(Enroller::carrier))
                .forEach(enroller -> columns.addAll(enroller.columns()));
        columns.addAll(CommonColumns.OF_A_TERMINAL);
        columns.addAll(CommonColumns.OF_A_VESSEL);
        columns.removeIf(column -> !withOwners && AnnexColumns.OWNER.contains(column));
        Map<String, Map<String, String>> vessels = new LinkedHashMap<>();
        for (VesselTable.Entry entry : tables.vessels().all()) {
            Map<String, String> row = VesselWriter.columns(entry);
            row.put(CommonColumns.CFR, entry.vessel().cfr());
            vessels.put(entry.vessel().cfr(), row);
        }
        List<Terminal> terminals = tables.terminals().all().stream()
                .filter(terminal -> terminal.status() != Terminal.Status.RETIRED)
                .toList();
        terminals.forEach(terminal -> add(terminal, vessels.getOrDefault(terminal.cfr(), Map.of()), enrollers));
        terminals.forEach(terminal -> vessels.remove(terminal.cfr()));
        rows.addAll(vessels.values());
    }

    private void add(Terminal terminal, Map<String, String> vessel, List<Enroller> enrollers) {
        Enroller enroller = enrollers.stream()
                .filter(candidate -> candidate.carrier().equals(terminal.carrier()))
                .findFirst()
                .orElseThrow(() -> new RefusedException("The %s codec is not running, so terminal %s cannot be written."
                        .formatted(terminal.carrier(), terminal.serial())));
        // An import would declare active what is only being loaded.
        List<Holding> held = terminal.currentBindings().stream()
                .filter(binding -> binding.state() != Binding.State.LOADING)
                .map(Binding::holding)
                .toList();
        for (Map<String, String> cells : enroller.rows(new Enrolment(terminal.settings(), held))) {
            Map<String, String> row = new HashMap<>(vessel);
            row.putAll(cells);
            terminal.fields().forEach((column, value) -> {
                if (value != null && !enroller.columns().contains(column)) {
                    row.put(column, value.toString());
                }
            });
            rows.add(row);
        }
    }

    int write(Path file) {
        List<String> header = columns.stream().distinct().toList();
        List<List<String>> table = Stream.concat(
                        Stream.of(header),
                        rows.stream()
                                .map(row -> header.stream()
                                        .map(column -> row.getOrDefault(column, ""))
                                        .toList()))
                .toList();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
            if (file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
                writeWorkbook(table, out);
            } else {
                // The mark makes spreadsheets read it as UTF-8.
                out.write("\uFEFF".getBytes(UTF_8));
                for (List<String> line : table) {
                    out.write(CsvText.line(line).getBytes(UTF_8));
                }
            }
            return rows.size();
        } catch (IOException e) {
            throw Failures.ofWriting(file, e);
        }
    }

    /** Every cell is a string, so none is a formula and no IMEI is rounded. */
    private static void writeWorkbook(List<List<String>> table, OutputStream out) throws IOException {
        try (Workbook workbook = new Workbook(out, "Atalaya", null)) {
            Worksheet sheet = workbook.newWorksheet("Register");
            for (int row = 0; row < table.size(); row++) {
                for (int column = 0; column < table.get(row).size(); column++) {
                    String text = table.get(row).get(column);
                    if (!text.isEmpty()) {
                        sheet.value(row, column, text);
                    }
                }
            }
        }
    }
}
