package io.atalaya.watch.shell;

import io.atalaya.api.Numbers;
import io.atalaya.api.access.Role;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Alerts;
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
        name = "alert-ack",
        description = "Acknowledges an alert with a note. It closes only when its cause ends.")
@Needs(Role.OPERATOR)
public final class AlertAckCommand extends VmsCommand {
    @Argument(index = 0, name = "ID", description = "Its number in vms:alerts", required = true)
    String id;

    @Argument(index = 1, name = "NOTE", description = "What was done about it", required = true, multiValued = true)
    List<String> note;

    @Override
    protected void run(Services services, PrintStream out) {
        Alert alert = services.get(Alerts.class)
                .acknowledge(Numbers.whole("ID", id, 1, Long.MAX_VALUE), user(), String.join(" ", note));
        out.println("Acknowledged alert %d, %s.".formatted(alert.id(), alert.type()));
    }
}
