package io.atalaya.queue.adoption.shell;

import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Role;
import io.atalaya.queue.PositionFeed;
import io.atalaya.queue.adoption.StrandedQueues;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.InvalidDestinationRuntimeException;
import jakarta.jms.JMSContext;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "adopt",
        description = "Gives a part the queue that an earlier release left under a UUID.")
@Needs(Role.ADMIN)
public final class AdoptCommand extends VmsCommand {
    @Argument(name = "FORMER", description = "As the line 'adoption' of vms:status names it", required = true)
    String former;

    @Argument(index = 1, name = "PART", description = "The recipient or notifier whose queue it is")
    @Nullable
    String heir;

    @Option(name = "--give-up", description = "Nobody is to get what waits. It stays on record")
    boolean giveUp;

    @Option(name = "--yes", description = "Does not ask before giving it up")
    boolean yes;

    @Override
    protected void run(Services services, PrintStream out) {
        StrandedQueues queues = services.get(StrandedQueues.class);
        if (giveUp == (heir != null)) {
            throw new RefusedException("Give either a PART or --give-up.");
        }
        if (heir != null) {
            queues.assign(former, heir);
            out.println(heir + " takes over from " + former + "; vms:status says when it has.");
            return;
        }
        String waiting = Text.count(queues.waiting(former), "waiting message");
        if (!yes) {
            confirm("Give up %s, with %s and all that the bus holds for it?".formatted(former, waiting));
        }
        try (JMSContext bus = services.get(ConnectionFactory.class).createContext()) {
            bus.unsubscribe(PositionFeed.subscription(former));
        } catch (InvalidDestinationRuntimeException e) {
            // A notifier has no subscription, and a restore brings none back.
        }
        queues.giveUp(former);
        out.println("Gave up %s, with %s.".formatted(former, waiting));
    }
}
