package io.atalaya.route.serial.link.shell;

import io.atalaya.api.Bytes;
import io.atalaya.api.access.Role;
import io.atalaya.api.serial.Identification;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCommand;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "challenge",
        description = "Answers the challenge that a terminal shows an inspector, and audits that.")
@Needs(Role.OPERATOR)
public final class ChallengeCommand extends TerminalCommand {
    @Argument(
            index = 1,
            name = "HEX",
            description = "The challenge's 128 bytes, with or without spaces",
            required = true,
            multiValued = true)
    List<String> hex;

    @Override
    protected void run(Services services, PrintStream out) {
        out.println(services.get(Identification.class)
                .answer(terminal(services), Bytes.fromHex(String.join("", hex)))
                .hex());
    }
}
