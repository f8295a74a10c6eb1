package io.atalaya.sample.feature;

import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** It names no role, and so is for admins. */
@Service
@Command(scope = "vms", name = "remarks-clear", description = "Removes every remark.")
public final class RemarksClearCommand extends VmsCommand {
    @Option(name = "--yes", description = "Do not ask")
    boolean yes;

    @Override
    protected void run(Services services, PrintStream out) {
        if (!yes) {
            confirm("Remove every remark?");
        }
        out.println("Removed " + Text.count(services.get(Remarks.class).clear(), "remark") + ".");
    }
}
