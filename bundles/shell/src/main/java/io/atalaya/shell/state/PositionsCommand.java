package io.atalaya.shell.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.PositionFormat;
import io.atalaya.api.evidence.Selection;
import io.atalaya.shell.Services;
import io.atalaya.shell.Text;
import io.atalaya.shell.VesselListing;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "positions", description = "Lists positions by the time of their fix, newest last.")
public final class PositionsCommand extends VesselListing {
    private static final List<String> COLUMNS = List.of(
            "time",
            "terminal",
            "cfr",
            "lat",
            "lon",
            "speed",
            "course",
            "fishing",
            "event",
            "source",
            "clock",
            "frame",
            "detail");

    @Option(name = "--format", description = "csv, geojson or gpx; these write every match unless --limit is given")
    @Completion(
            value = StringsCompleter.class,
            values = {"csv", "geojson", "gpx"})
    @Nullable
    String format;

    @Option(
            name = "--output",
            description = "Write to this new file, in the format that its name ends with unless told another")
    @Completion(FileCompleter.class)
    @Nullable
    String output;

    @Override
    protected int usualLimit() {
        return format == null && output == null ? super.usualLimit() : 0;
    }

    @Override
    protected void run(Services services, PrintStream out) {
        Selection selection = selection(services);
        Stream<Position> positions = services.get(Evidence.class).positions(selection);
        if (format == null && output == null) {
            print(out, COLUMNS, positions.map(Position::fields), "No positions.");
            return;
        }
        if (json) {
            throw new RefusedException("--json does not go with --format or --output; use --format geojson.");
        }
        boolean oneTrack = selection.terminal() != null || selection.vessel() != null;
        PositionFormat chosen = Words.parse(
                PositionFormat.class,
                "--format",
                format != null ? format : requireNonNull(output).replaceFirst(".*\\.", ""));
        try {
            if (output == null) {
                chosen.write(
                        positions.iterator(),
                        oneTrack,
                        new BufferedWriter(new OutputStreamWriter(out, UTF_8)),
                        Text::json);
                return;
            }
            try (Writer writer = Files.newBufferedWriter(file(output), StandardOpenOption.CREATE_NEW)) {
                long count = chosen.write(positions.iterator(), oneTrack, writer, Text::json);
                out.println("Wrote " + Text.count(count, "position") + " to "
                        + file(output).toAbsolutePath() + ".");
            }
        } catch (IOException e) {
            throw Failures.ofWriting(file(requireNonNullElse(output, "")), e);
        }
    }
}
