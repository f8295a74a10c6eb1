package io.atalaya.queue.adoption;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.RefusedException;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.queue.QueueSchema;
import io.atalaya.queue.adoption.UuidPart.State;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Shows the queues that no part has adopted, and settles them as an administrator says. */
@Component(service = StrandedQueues.class, immediate = true)
public final class StrandedQueues {
    private final Store store;
    private final PresentSettings files;
    private @Nullable ServiceRegistration<HealthCheck> line;

    /** Only a gateway that starts with something to settle has the line in its status. */
    @Activate
    public StrandedQueues(@Reference(target = QueueSchema.READY) Store store, BundleContext context) {
        this(store, PresentSettings.ofInstallation());
        if (!store.read(UuidPart::unsettled).isEmpty()) {
            line = context.registerService(HealthCheck.class, this::health, null);
        }
    }

    StrandedQueues(Store store, PresentSettings files) {
        this.store = store;
        this.files = files;
    }

    @Deactivate
    void close() {
        if (line != null) {
            line.unregister();
        }
    }

    /** Names the heir, which takes over on the node that runs it. */
    public void assign(String former, String heir) {
        Set<String> parts = files.ofKind(UuidPart.kindOf(
                        store.read(tables -> open(tables, former)).name()))
                .keySet();
        if (!parts.contains(heir)) {
            throw new RefusedException("%s is no part of that kind; there are: %s.".formatted(heir, listed(parts)));
        }
        store.change(tables -> open(tables, former).become(tables, State.ASSIGNED, heir));
    }

    /** Returns how many items would never go if it were given up. */
    public long waiting(String former) {
        return store.read(tables -> open(tables, former).waiting(tables));
    }

    /** Leaves its records under their old name, as those of any part that is removed. */
    public void giveUp(String former) {
        store.change(tables -> open(tables, former).become(tables, State.GIVEN_UP, null));
    }

    private static UuidPart open(Tables tables, String name) {
        List<UuidPart> open = UuidPart.unsettled(tables).stream()
                .filter(part -> part.state() != State.ADOPTED)
                .toList();
        return open.stream()
                .filter(part -> part.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new RefusedException("%s is not stranded; these are: %s."
                        .formatted(
                                name, listed(open.stream().map(UuidPart::name).toList()))));
    }

    private static String listed(Collection<String> names) {
        return names.isEmpty() ? "none" : String.join(", ", names);
    }

    Health health() {
        return store.read(tables -> {
            List<UuidPart> parts = UuidPart.unsettled(tables);
            return new Health(
                    "adoption",
                    parts.isEmpty() ? Health.State.UP : Health.State.DEGRADED,
                    parts.isEmpty()
                            ? "Every queue that was made under a UUID is settled."
                            : parts.stream()
                                    .map(part -> describe(part, part.waiting(tables)))
                                    .collect(joining(" ")),
                    Map.of(
                            "waiting",
                            parts.stream()
                                    .mapToLong(part -> part.waiting(tables))
                                    .sum()),
                    null);
        });
    }

    private static String describe(UuidPart part, long waiting) {
        return part.state() == State.STRANDED
                ? "%1$s has %2$d waiting, and no part is surely its heir: find its settings in vms:audit, then run vms:adopt %1$s PART, or --give-up."
                        .formatted(part.name(), waiting)
                : "%s is taking over from %s.".formatted(part.heir(), part.name());
    }
}
