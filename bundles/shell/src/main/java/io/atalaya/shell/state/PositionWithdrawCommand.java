package io.atalaya.shell.state;

import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Corrections;
import io.atalaya.shell.CorrectionText;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "position-withdraw",
        description = "Withdraws a manual position that was wrong. It stays on record.")
@Needs(Role.OPERATOR)
public final class PositionWithdrawCommand extends VmsCommand {
    @Argument(
            name = "ID",
            description = "The position's id, as vms:position-add and vms:positions --json show it",
            required = true)
    String id = "";

    @Option(name = "--reason", description = "Why, for the record and for case files", required = true)
    String reason = "";

    @Override
    protected void run(Services services, PrintStream out) {
        Corrections corrections = services.get(Corrections.class);
        CorrectionText.printMade(out, corrections, corrections.withdraw(id, reason));
    }
}
