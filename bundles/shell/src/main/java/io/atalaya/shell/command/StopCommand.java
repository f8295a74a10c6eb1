package io.atalaya.shell.command;

import io.atalaya.api.command.Instruction;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "stop", description = "Stops periodic reports.")
public final class StopCommand extends PlainFleetOrderCommand {
    @Option(name = "--ack", description = "Inmarsat-C: wait for the terminal's acknowledgement, as Iridium always does")
    boolean ack;

    @Override
    Instruction instruction() {
        return new Instruction.Stop(ack);
    }
}
