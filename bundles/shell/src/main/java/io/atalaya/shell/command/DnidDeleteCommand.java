package io.atalaya.shell.command;

import io.atalaya.api.command.Instruction;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "dnid-delete",
        description = "Deletes a DNID from an Inmarsat-C terminal, and frees its member number.")
public final class DnidDeleteCommand extends DnidCommand {
    @Override
    Instruction instruction() {
        return new Instruction.Delete("dnid", arguments());
    }
}
