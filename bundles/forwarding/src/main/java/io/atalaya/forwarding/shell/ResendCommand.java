package io.atalaya.forwarding.shell;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.Times;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Recipient;
import io.atalaya.api.register.Register;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCompleter;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "resend",
        description = "Queues a period's positions for a recipient again, or its parked messages.")
@Needs(Role.OPERATOR)
public final class ResendCommand extends VmsCommand {
    @Argument(name = "RECIPIENT", description = "As vms:recipients names it", required = true)
    @Completion(RecipientCompleter.class)
    String name;

    @Option(name = "--from", description = "The period's start (ISO 8601; UTC unless it has an offset)")
    @Nullable
    String from;

    @Option(name = "--to", description = "The period's end; a date means all of that day")
    @Nullable
    String to;

    @Option(name = "--terminal", description = "Only this terminal's positions")
    @Completion(TerminalCompleter.class)
    @Nullable
    String terminal;

    @Option(name = "--parked", description = "Its parked and rejected messages, written afresh, in place of a period")
    boolean parked;

    @Override
    protected void run(Services services, PrintStream out) {
        Recipient recipient = RecipientCompleter.find(services, name);
        int count;
        if (parked && from == null && to == null && terminal == null) {
            count = recipient.resendParked();
        } else if (!parked && from != null && to != null) {
            Serial serial = terminal == null
                    ? null
                    : services.get(Register.class).find(terminal).serial();
            count = recipient.resend(new Selection(serial, Times.instant("--from", from), Times.end("--to", to), 0));
        } else {
            throw new RefusedException("Give --from and --to, or else --parked alone.");
        }
        out.println("Queued " + Text.count(count, "message") + " for " + name + ".");
    }
}
