package io.atalaya.settings.shell;

import io.atalaya.settings.parts.Editor;
import io.atalaya.settings.parts.PartName;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "set",
        description = "Changes a part's settings. They are checked first, and taken back if it will not start.")
public final class SetCommand extends ChangeCommand {
    @Argument(name = "PART", description = "As in vms:settings", required = true)
    @Completion(PartCompleter.class)
    String name;

    @Argument(index = 1, name = "VALUES", description = VALUES, required = true, multiValued = true)
    @Completion(ValueCompleter.class)
    List<String> words;

    @Override
    protected void run(Services services, PrintStream out) throws InterruptedException {
        Parts parts = services.get(Parts.class);
        Editor editor = services.get(Editor.class);
        PartName part = parts.named(name);
        editor.requireEditable(part);
        carryOut(
                services,
                out,
                editor.planWritten(part, values(words, parts.kinds().of(part))));
    }
}
