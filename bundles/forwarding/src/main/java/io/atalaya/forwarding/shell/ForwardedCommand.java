package io.atalaya.forwarding.shell;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.SelectiveListing;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "forwarded", description = "Lists a recipient's messages; --json adds their text.")
@Needs(Role.VIEWER)
public final class ForwardedCommand extends SelectiveListing {
    @Argument(name = "RECIPIENT", description = "As vms:recipients names it", required = true)
    @Completion(RecipientCompleter.class)
    String recipient;

    @Option(
            name = "--state",
            description = "Only those that are waiting, sent, accepted, rejected, parked, replaced or dismissed")
    @Completion(
            value = StringsCompleter.class,
            values = {"waiting", "sent", "accepted", "rejected", "parked", "replaced", "dismissed"})
    @Nullable
    String state;

    @Override
    protected void run(Services services, PrintStream out) {
        Stream<Forwarded> messages = RecipientCompleter.find(services, recipient)
                .messages(
                        selection(services),
                        state == null ? null : Words.parse(Forwarded.State.class, "--state", state));
        print(
                out,
                List.of("id", "time", "cfr", "type", "state", "number", "attempts", "sent", "detail"),
                messages.map(Forwarded::fields),
                "No messages.");
    }
}
