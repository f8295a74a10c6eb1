package io.atalaya.watch.shell;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Times;
import io.atalaya.api.access.Role;
import io.atalaya.api.register.Register;
import io.atalaya.api.watch.Mute;
import io.atalaya.api.watch.Mutes;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "mute",
        description = "Keeps a vessel's alerts from notices and the console's alarm. They are still recorded.")
@Needs(Role.OPERATOR)
public final class MuteCommand extends VmsCommand {
    @Argument(name = "VESSEL", description = "Its CFR, or a name or call sign that only one has", required = true)
    String vessel;

    @Option(
            name = "--until",
            description = "When it ends (ISO 8601; UTC unless it has an offset); a date means all of that day",
            required = true)
    String until = "";

    @Option(name = "--reason", description = "Why, such as 'laid up'", required = true)
    String reason = "";

    @Option(name = "--type", description = "Only this type of alert")
    @Completion(AlertTypeCompleter.class)
    @Nullable
    String type;

    @Override
    protected void run(Services services, PrintStream out) {
        Mutes mutes = services.get(Mutes.class);
        String cfr = services.get(Register.class).findVessel(vessel);
        Optional<Mute> former = mutes.find(cfr, type);
        Mute mute = mutes.mute(cfr, type, Times.end("--until", until), reason);
        out.println(
                "Muted %s of %s until %s.".formatted(requireNonNullElse(type, "all alerts"), mute.cfr(), mute.until()));
        former.ifPresent(was ->
                out.println("It replaces the mute by %s until %s: %s".formatted(was.by(), was.until(), was.reason())));
    }
}
