package io.atalaya.shell.command;

import io.atalaya.api.command.Instruction;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "poll", description = "Asks for the current position.")
public final class PollCommand extends PlainFleetOrderCommand {
    @Option(name = "--ack", description = "Ask for a separate acknowledgement too")
    boolean ack;

    @Override
    Instruction instruction() {
        return new Instruction.Poll(ack);
    }
}
