package io.atalaya.shell.command;

import io.atalaya.api.command.Instruction;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "dnid-load", description = "Loads a DNID into an Inmarsat-C terminal.")
public final class DnidLoadCommand extends DnidCommand {
    @Argument(
            index = 2,
            name = "MEMBER",
            description = "The terminal's number in it, up to 255, and no other terminal's",
            required = true)
    String member;

    @Option(name = "--main", description = "Make it the region's main DNID, to which events are reported")
    boolean main;

    @Override
    Instruction instruction() {
        Map<String, String> arguments = arguments();
        arguments.put("member", member);
        arguments.put("main", Boolean.toString(main));
        return new Instruction.Load("dnid", arguments);
    }
}
