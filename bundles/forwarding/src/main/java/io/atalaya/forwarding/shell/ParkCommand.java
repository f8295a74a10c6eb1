package io.atalaya.forwarding.shell;

import io.atalaya.api.Numbers;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "park",
        description = "Sets aside a message that a recipient will not take, so that the rest flow.")
@Needs(Role.OPERATOR)
public final class ParkCommand extends VmsCommand {
    @Argument(name = "RECIPIENT", description = "As vms:recipients names it", required = true)
    @Completion(RecipientCompleter.class)
    String name;

    @Argument(index = 1, name = "ID", description = "As vms:forwarded shows it", required = true)
    String id;

    @Override
    protected void run(Services services, PrintStream out) {
        RecipientCompleter.find(services, name).park(Numbers.whole("ID", id, 1, Long.MAX_VALUE));
        out.println("Parked message %s. vms:resend %s --parked queues it again.".formatted(id, name));
    }
}
