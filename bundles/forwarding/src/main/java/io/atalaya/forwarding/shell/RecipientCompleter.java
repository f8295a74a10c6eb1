package io.atalaya.forwarding.shell;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.RefusedException;
import io.atalaya.api.forward.Recipient;
import io.atalaya.shell.spi.ServiceCompleter;
import io.atalaya.shell.spi.Services;
import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Completes recipients' names. */
@Service
public final class RecipientCompleter extends ServiceCompleter {
    @Override
    protected Stream<String> words(Services services) {
        return services.all(Recipient.class).stream().map(Recipient::name);
    }

    static Recipient find(Services services, String name) {
        List<Recipient> all = services.all(Recipient.class);
        return all.stream()
                .filter(recipient -> recipient.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new RefusedException("No recipient '%s' is running; there are: %s."
                        .formatted(
                                name,
                                all.isEmpty()
                                        ? "none"
                                        : all.stream()
                                                .map(Recipient::name)
                                                .sorted()
                                                .collect(joining(", ")))));
    }
}
