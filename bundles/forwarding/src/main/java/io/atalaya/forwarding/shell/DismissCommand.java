package io.atalaya.forwarding.shell;

import io.atalaya.api.Numbers;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "dismiss",
        description = "Gives up parked or rejected messages that can never go. They stay on record.")
@Needs(Role.OPERATOR)
public final class DismissCommand extends VmsCommand {
    @Argument(name = "RECIPIENT", description = "As vms:recipients names it", required = true)
    @Completion(RecipientCompleter.class)
    String name;

    @Argument(index = 1, name = "ID", description = "As vms:forwarded shows it, or 'all'", required = true)
    String id;

    @Option(name = "--reason", description = "Why, for the record", required = true)
    String reason = "";

    @Override
    protected void run(Services services, PrintStream out) {
        int count = RecipientCompleter.find(services, name)
                .dismiss(id.equals("all") ? null : Numbers.whole("ID", id, 1, Long.MAX_VALUE), reason);
        out.println("Dismissed " + Text.count(count, "message") + " of " + name + ".");
    }
}
