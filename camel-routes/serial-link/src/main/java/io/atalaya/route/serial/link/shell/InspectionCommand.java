package io.atalaya.route.serial.link.shell;

import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Role;
import io.atalaya.api.serial.InspectionReport;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.ReportFile;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.jspecify.annotations.Nullable;

/** A command that takes in a terminal's memory, and reports on it. */
@Needs(Role.OPERATOR)
abstract class InspectionCommand extends VmsCommand {
    private static final int ENTRIES_SHOWN = 20;

    @Option(name = "--report", description = ReportFile.OPTION)
    @Completion(FileCompleter.class)
    @Nullable
    String reportFile;

    abstract InspectionReport inspect(Services services, PrintStream out);

    @Override
    protected void run(Services services, PrintStream out) {
        Optional<ReportFile> saveAs =
                Optional.ofNullable(reportFile).map(this::file).map(ReportFile::new);
        InspectionReport report = inspect(services, out);
        out.print(ReportText.of(report, ENTRIES_SHOWN));
        saveAs.ifPresent(file -> file.save(ReportText.of(report, Integer.MAX_VALUE), out));
        if (report.trouble() != null) {
            throw new RefusedException(report.trouble());
        }
    }
}
