package io.atalaya.shell.spi;

import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Finds services at the moment of use. Were they injected, Karaf would withdraw a bundle's every command as soon as one was missing. */
@ProviderType
public interface Services {
    /** Waits a few seconds for a service that is not there, and then refuses, naming it. */
    <T> T get(Class<T> type);

    /** Returns those that are there now. */
    <T> List<T> all(Class<T> type);

    /** For a completer that is no {@link ServiceCompleter}. */
    static void use(Consumer<Services> work) {
        try (TrackedServices services = new TrackedServices()) {
            work.accept(services);
        }
    }
}
