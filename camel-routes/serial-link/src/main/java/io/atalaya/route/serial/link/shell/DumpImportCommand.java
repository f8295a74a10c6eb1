package io.atalaya.route.serial.link.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.Register;
import io.atalaya.api.serial.DumpImport;
import io.atalaya.api.serial.InspectionReport;
import io.atalaya.shell.spi.DumpOptions;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCompleter;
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
    @Argument(index = 0, name = "TERMINAL", description = "Serial, IMEI, mobile number or CFR", required = true)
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

    @Override
    InspectionReport inspect(Services services, PrintStream out) {
        return services.get(DumpImport.class)
                .importFile(
                        services.get(Register.class).find(terminal), file(file), DumpQuery.parseFields(fields), user());
    }
}
