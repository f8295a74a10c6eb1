package io.atalaya.settings.shell;

import io.atalaya.settings.parts.Editor;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "part-remove", description = "Stops a part and deletes its file. What it stored stays.")
public final class PartRemoveCommand extends ChangeCommand {
    @Argument(name = "PART", description = "As in vms:settings", required = true)
    @Completion(PartCompleter.class)
    String name;

    @Override
    protected void run(Services services, PrintStream out) throws InterruptedException {
        carryOut(
                services,
                out,
                services.get(Editor.class).planRemoval(services.get(Parts.class).named(name)));
    }
}
