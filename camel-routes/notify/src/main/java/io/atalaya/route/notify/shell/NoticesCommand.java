package io.atalaya.route.notify.shell;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.watch.Notices;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Roles;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VesselListing;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "notices",
        description = "Lists who was told of which alert, and when; --json adds the text.")
@Needs(Role.VIEWER)
public final class NoticesCommand extends VesselListing {
    @Option(name = "--state", description = "Only those that are waiting, sent, failed, no-address, muted or outage")
    @Completion(
            value = StringsCompleter.class,
            values = {"waiting", "sent", "failed", "no-address", "muted", "outage"})
    @Nullable
    String state;

    @Override
    protected void run(Services services, PrintStream out) {
        boolean withOwners = Roles.has(Role.ADMIN);
        print(
                out,
                List.of("id", "queued", "notifier", "kind", "alert", "type", "cfr", "to", "state", "sent", "detail"),
                services.get(Notices.class)
                        .list(
                                selection(services),
                                state == null ? null : Words.parse(SentNotice.State.class, "--state", state))
                        .map(notice -> notice.fields(withOwners)),
                "No notices.");
    }
}
