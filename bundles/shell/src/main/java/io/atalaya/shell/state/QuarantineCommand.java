package io.atalaya.shell.state;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.shell.ReasonCompleter;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.SelectiveListing;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "quarantine", description = "Lists the frames that were not accepted, and why.")
@Needs(Role.VIEWER)
public final class QuarantineCommand extends SelectiveListing {
    @Option(name = "--reason", description = "Only frames held for this reason")
    @Completion(ReasonCompleter.class)
    @Nullable
    String reason;

    @Override
    protected void run(Services services, PrintStream out) {
        Stream<StoredFrame> frames = services.get(Evidence.class)
                .quarantined(
                        selection(services), reason == null ? null : Words.parse(Reason.class, "--reason", reason));
        print(
                out,
                List.of("frame", "received", "link", "reason", "detail"),
                frames.map(StoredFrame::fields),
                "Nothing in quarantine.");
    }
}
