package io.atalaya.shell.command;

import io.atalaya.api.Numbers;
import io.atalaya.api.access.Role;
import io.atalaya.api.command.Commands;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "cancel",
        description = "Gives up commands that are open. A terminal may still obey one that was sent.")
@Needs(Role.OPERATOR)
public final class CancelCommand extends VmsCommand {
    @Argument(name = "ID", description = "Numbers from vms:commands", required = true, multiValued = true)
    List<String> ids;

    @Override
    protected void run(Services services, PrintStream out) {
        for (String id : ids) {
            out.println(OrderCommand.line(
                    services.get(Commands.class).cancel(Numbers.whole("ID", id, 1, Long.MAX_VALUE), user())));
        }
    }
}
