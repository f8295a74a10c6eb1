package io.atalaya.forwarding.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.forward.Recipient;
import io.atalaya.api.health.Health;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "recipients",
        description = "Lists those to whom positions are forwarded, each with its backlog.")
@Needs(Role.VIEWER)
public final class RecipientsCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        Stream<Map<String, @Nullable Object>> rows = services.all(Recipient.class).stream()
                .sorted(Comparator.comparing(Recipient::name))
                .map(recipient -> {
                    Health health = recipient.health();
                    Map<String, @Nullable Object> fields = health.fields();
                    fields.putAll(health.counts());
                    return fields;
                });
        print(
                out,
                List.of("name", "state", "waiting", "parked", "rejected", "sent", "lastTraffic", "reason"),
                rows,
                "No recipient is running. Add one with vms:part-add naf or flux, or see vms:status for one that is down.");
    }
}
