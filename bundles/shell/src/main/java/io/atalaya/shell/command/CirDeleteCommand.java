package io.atalaya.shell.command;

import io.atalaya.api.command.Instruction;
import java.util.Map;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "cir-delete",
        description = "Deletes an Iridium terminal's CIR, after which its reports are refused.")
public final class CirDeleteCommand extends SingleOrderCommand {
    @Override
    Instruction instruction() {
        return new Instruction.Delete("cir", Map.of());
    }
}
