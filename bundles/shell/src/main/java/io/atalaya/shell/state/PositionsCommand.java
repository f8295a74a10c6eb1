package io.atalaya.shell.state;

import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.shell.SelectiveListing;
import io.atalaya.shell.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "positions", description = "Lists positions by the time of their fix, newest last.")
public final class PositionsCommand extends SelectiveListing {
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
            "frame",
            "detail");

    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                COLUMNS,
                services.get(Evidence.class).positions(selection(services)).map(Position::fields),
                "No positions.");
    }
}
