package io.atalaya.settings.shell;

import io.atalaya.api.Numbers;
import io.atalaya.settings.parts.Editor;
import io.atalaya.settings.parts.PartName;
import io.atalaya.settings.parts.Parts;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "settings-undo",
        description = "Undoes a part's last change, however it was made. Each use goes one further back.")
public final class SettingsUndoCommand extends ChangeCommand {
    @Argument(name = "PART", description = "As in vms:settings", required = true)
    @Completion(PartCompleter.class)
    String name;

    @Option(name = "--to", description = "Bring back this version of vms:settings-history instead")
    @Nullable
    String version;

    @Override
    protected void run(Services services, PrintStream out) throws InterruptedException {
        Editor editor = services.get(Editor.class);
        PartName part = services.get(Parts.class).named(name);
        carryOut(
                services,
                out,
                version == null
                        ? editor.planUndo(part)
                        : editor.planVersion(part, Numbers.whole("--to", version, 1, Long.MAX_VALUE)));
    }
}
