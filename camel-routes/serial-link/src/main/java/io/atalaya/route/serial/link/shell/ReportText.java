package io.atalaya.route.serial.link.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.dump.DumpField;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.InspectionReport;
import io.atalaya.shell.spi.Table;
import io.atalaya.shell.spi.Text;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inspection's report as a page to read, sign and file. */
final class ReportText {
    private ReportText() {}

    /** Writes the report with at most so many entries under each heading. */
    static String of(InspectionReport report, int mostEntries) {
        Terminal terminal = report.terminal();
        Map<String, @Nullable Object> facts = new LinkedHashMap<>();
        facts.put("Inspector", report.inspector());
        facts.put(
                "When",
                report.started().truncatedTo(ChronoUnit.SECONDS) + " to "
                        + report.ended().truncatedTo(ChronoUnit.SECONDS));
        facts.put("Link", report.link());
        facts.put(
                "Terminal",
                terminal.serial() + " (" + terminal.carrier() + ") "
                        + terminal.currentBindings().stream()
                                .map(Binding::toString)
                                .collect(joining(", ")));
        facts.put("Vessel", Text.cell(terminal.vessel()) + ", CFR " + Text.cell(terminal.cfr()));
        List<String> then = Stream.of(report.query().from(), report.query().to())
                .map(time -> Text.cell(terminal.cfrAt(time)))
                .distinct()
                .toList();
        if (!then.equals(List.of(Text.cell(terminal.cfr())))) {
            facts.put("Vessel then", "CFR " + String.join(", and later ", then));
        }
        facts.put("Range", report.query());
        facts.put(
                "Outcome",
                report.trouble() == null
                        ? report.link().startsWith("file ")
                                ? "Read whole. Only the maker's program knows whether the file is all that the terminal has."
                                : "Complete: the terminal sent all that it has for the range."
                        : "Incomplete. " + report.trouble());
        facts.put("Records", report.records());
        facts.put("Frames", runs(report.frames()));
        facts.put("SHA-256", report.sha256());
        facts.put(
                "Compared",
                Text.count(report.compared(), "satellite report") + " of the same minute as a record; "
                        + report.heardInGaps() + " more fall in gaps");

        ByteArrayOutputStream page = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(page, true, UTF_8);
        out.println("MEMORY DOWNLOAD");
        Table.printRecord(out, facts);
        section(out, "On the line", report.remarks(), mostEntries);
        section(out, "Gaps", report.gaps(), mostEntries);
        section(
                out,
                "Without antenna current",
                report.query().fields().contains(DumpField.CURRENT) ? report.withoutCurrent() : null,
                mostEntries);
        section(
                out,
                "Without signal",
                report.query().fields().contains(DumpField.SIGNAL) ? report.withoutSignal() : null,
                mostEntries);
        section(out, "Disagreements with the satellite", report.disagreements(), mostEntries);
        return page.toString(UTF_8);
    }

    private static void section(PrintStream out, String heading, @Nullable List<?> entries, int most) {
        out.println();
        out.println(heading + ": " + (entries == null ? "not asked for" : entries.isEmpty() ? "none" : entries.size()));
        if (entries != null) {
            entries.stream().limit(most).forEach(entry -> out.println("  " + Text.cell(entry)));
            if (entries.size() > most) {
                out.println("  and " + (entries.size() - most) + " more, which --report FILE lists");
            }
        }
    }

    /** Writes 4, 5, 6, 9 as 4-6, 9. */
    private static String runs(List<Long> frames) {
        StringJoiner runs = new StringJoiner(", ").setEmptyValue("none");
        for (int first = 0, last = 0; first < frames.size(); first = ++last) {
            while (last + 1 < frames.size() && frames.get(last + 1) == frames.get(last) + 1) {
                last++;
            }
            runs.add(frames.get(first) + (last > first ? "-" + frames.get(last) : ""));
        }
        return runs.toString();
    }
}
