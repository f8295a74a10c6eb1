package io.atalaya.shell.command;

import io.atalaya.api.command.Instruction;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "cir-load", description = "Loads a CIR into an Iridium terminal that has none.")
public final class CirLoadCommand extends SingleOrderCommand {
    @Argument(index = 1, name = "CIR", description = "From 1 to 4294967295, and no other terminal's", required = true)
    String cir;

    @Override
    Instruction instruction() {
        return new Instruction.Load("cir", Map.of("cir", cir));
    }
}
