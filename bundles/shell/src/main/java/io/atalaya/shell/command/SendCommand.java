package io.atalaya.shell.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import io.atalaya.api.command.Instruction;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "send", description = "Sends text or data to the equipment on board.")
public final class SendCommand extends SingleOrderCommand {
    @Argument(index = 1, name = "TEXT", description = "Sent as UTF-8", required = true, multiValued = true)
    List<String> words;

    @Option(name = "--hex", description = "TEXT is bytes in hex")
    boolean hex;

    @Option(name = "--ack", description = "Wait for the terminal's acknowledgement, not just for delivery")
    boolean ack;

    @Override
    Instruction instruction() {
        String text = String.join(" ", words);
        return new Instruction.Send(hex ? Bytes.fromHex(text) : Bytes.of(text.getBytes(UTF_8)), ack);
    }
}
