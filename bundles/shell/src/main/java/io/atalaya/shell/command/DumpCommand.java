package io.atalaya.shell.command;

import io.atalaya.api.command.Instruction;
import io.atalaya.api.dump.DumpQuery;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "dump", description = "Asks by satellite for part of a terminal's memory.")
public final class DumpCommand extends SingleOrderCommand {
    @Option(name = "--from", description = "The start (ISO 8601; UTC unless it has an offset)", required = true)
    String from = "";

    @Option(
            name = "--to",
            description = "The end, which must not be after the terminal's latest record",
            required = true)
    String to = "";

    @Option(
            name = "--every",
            description = "The least time between records: 10m, 2h, 1d, 1mo",
            valueToShowInHelp = "10m")
    String every = "10m";

    @Option(
            name = "--fields",
            description = "Some of place,course,speed,fishing,signal,current",
            valueToShowInHelp = "all")
    String fields = "all";

    @Option(name = "--ack", description = "Ask for a separate acknowledgement too")
    boolean ack;

    @Override
    Instruction instruction() {
        return new Instruction.Dump(DumpQuery.parse(from, to, every, fields), ack);
    }
}
