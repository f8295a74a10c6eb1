package io.atalaya.shell.spi;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A new file for a report. It is checked when named, and not after a quarter of an hour's work. */
public record ReportFile(Path path) {
    public static final String OPTION = "Also save the whole report in this new file";

    public ReportFile {
        path = path.toAbsolutePath();
        if (Files.exists(path) || !Files.isWritable(requireNonNull(path.getParent()))) {
            throw new RefusedException(path
                    + (Files.exists(path)
                            ? " exists already, and a report is never overwritten."
                            : " cannot be written."));
        }
    }

    public void save(String report, PrintStream out) {
        try {
            Files.writeString(path, report, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        } catch (IOException e) {
            throw new RefusedException(
                    "The work is done and stored, but the report could not be saved: " + Failures.describe(e), e);
        }
        out.println("\nSaved as " + path + ".");
    }
}
