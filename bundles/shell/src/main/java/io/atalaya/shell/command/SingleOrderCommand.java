package io.atalaya.shell.command;

import io.atalaya.api.command.Instruction;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCompleter;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;

/** A command for one terminal. */
abstract class SingleOrderCommand extends OrderCommand {
    @Argument(name = "TERMINAL", description = "Serial, IMEI, mobile number or vessel", required = true)
    @Completion(TerminalCompleter.class)
    String terminal;

    abstract Instruction instruction();

    @Override
    protected final void run(Services services, PrintStream out) throws InterruptedException {
        order(services, out, terminal, instruction());
    }
}
