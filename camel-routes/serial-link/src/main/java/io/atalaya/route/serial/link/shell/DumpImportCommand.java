package io.atalaya.route.serial.link.shell;

import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Role;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.register.Register;
import io.atalaya.api.serial.DumpImport;
import io.atalaya.api.serial.InspectionReport;
import io.atalaya.shell.spi.DumpOptions;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCompleter;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(
        scope = "vms",
        name = "dump-import",
        description = "Takes in a memory that a maker's program extracted, and reports on it.")
@Needs(Role.OPERATOR)
public final class DumpImportCommand extends InspectionCommand {
    @Argument(index = 0, name = "TERMINAL", description = "Serial, IMEI, mobile number or vessel", required = true)
    @Completion(TerminalCompleter.class)
    String terminal;

    @Argument(
            index = 1,
            name = "FILE",
            description = "The order's dump or records, binary or in hex; or a CSV or xlsx with time, lat and lon",
            required = true)
    @Completion(FileCompleter.class)
    String file;

    @Option(
            name = "--fields",
            description = "For records with no query ahead of them. " + DumpOptions.FIELDS,
            valueToShowInHelp = "all")
    String fields = "all";

    @Option(
            name = "--dry-run",
            description = "Say the period, the vessel, what is new and the bad rows, and store nothing")
    boolean dryRun;

    @Override
    protected void run(Services services, PrintStream out) {
        if (!dryRun) {
            super.run(services, out);
            return;
        }
        if (reportFile != null) {
            throw new RefusedException("A dry run makes no report; leave out --report.");
        }
        DumpImport.Preview preview = services.get(DumpImport.class)
                .preview(services.get(Register.class).find(terminal), file(file), DumpQuery.parseFields(fields));
        out.println("This is a dry run.");
        for (DumpImport.Stay stay : preview.stays()) {
            out.println("%s from %s to %s, for %s."
                    .formatted(
                            Text.count(stay.records(), "record"),
                            stay.from(),
                            stay.to(),
                            stay.cfr() == null ? "no vessel with a CFR" : "vessel " + stay.cfr()));
        }
        out.println("New: %d. Stored already: %d."
                .formatted(
                        preview.fresh(),
                        preview.stays().stream()
                                        .mapToInt(DumpImport.Stay::records)
                                        .sum()
                                - preview.fresh()));
        if (!preview.remarks().isEmpty()) {
            out.println(Text.printable(preview.remarks()));
        }
        if (!preview.badRows().isEmpty()) {
            throw new BadRowsException(preview.badRows(), "The import would be refused whole.");
        }
    }

    @Override
    InspectionReport inspect(Services services, PrintStream out) {
        return services.get(DumpImport.class)
                .importFile(
                        services.get(Register.class).find(terminal), file(file), DumpQuery.parseFields(fields), user());
    }
}
