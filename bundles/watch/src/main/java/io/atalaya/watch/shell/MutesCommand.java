package io.atalaya.watch.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.watch.Mute;
import io.atalaya.api.watch.Mutes;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "mutes", description = "Lists the mutes that are in force.")
@Needs(Role.VIEWER)
public final class MutesCommand extends Listing {
    @Override
    protected int usualLimit() {
        return 0;
    }

    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("cfr", "type", "until", "by", "reason"),
                latest(services.get(Mutes.class).all()).stream().map(Mute::fields),
                "No vessel is muted.");
    }
}
