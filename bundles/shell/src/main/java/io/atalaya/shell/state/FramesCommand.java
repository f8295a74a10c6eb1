package io.atalaya.shell.state;

import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.SelectiveListing;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "frames",
        description = "Lists frames as they arrived, with the carrier's header, newest last.")
@Needs(Role.VIEWER)
public final class FramesCommand extends SelectiveListing {
    @Override
    protected void run(Services services, PrintStream out) {
        Stream<StoredFrame> frames = services.get(Evidence.class).frames(selection(services));
        print(
                out,
                List.of("frame", "received", "link", "terminal", "size", "outcome", "reason", "header"),
                frames.map(StoredFrame::fields),
                "No frames.");
    }
}
