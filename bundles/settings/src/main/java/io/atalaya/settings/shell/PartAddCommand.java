package io.atalaya.settings.shell;

import io.atalaya.api.RefusedException;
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
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "part-add",
        description = "Adds a link, a recipient, a notifier or another part, as KIND-NAME.")
public final class PartAddCommand extends ChangeCommand {
    @Argument(
            name = "KIND",
            description = "Such as iridium, naf or notify; vms:settings KIND lists its keys",
            required = true)
    @Completion(KindCompleter.class)
    String kind;

    @Argument(index = 1, name = "NAME", description = "A name of your own", required = true)
    @Completion(ValueCompleter.class)
    String name;

    @Argument(index = 2, name = "VALUES", description = VALUES, multiValued = true)
    @Completion(ValueCompleter.class)
    @Nullable
    List<String> words;

    @Override
    protected void run(Services services, PrintStream out) throws InterruptedException {
        if (name.contains("=") || !kind.matches("\\w+")) {
            throw new RefusedException(
                    "Give the kind and the name as two words, before the values: vms:part-add KIND NAME KEY=VALUE.");
        }
        Editor editor = services.get(Editor.class);
        PartName part = new PartName(kind + "-" + name);
        editor.requireNew(part);
        carryOut(
                services,
                out,
                editor.planWritten(
                        part, values(words, services.get(Parts.class).kinds().of(part))));
    }
}
