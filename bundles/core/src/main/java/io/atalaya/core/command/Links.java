package io.atalaya.core.command;

import io.atalaya.api.command.CommandLink;
import io.atalaya.core.Plugins;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The links that can send commands. Apart from {@link Plugins}, because links depend on ingest, which depends on that. */
@Component(service = Links.class)
public final class Links {
    private final List<CommandLink> links = new CopyOnWriteArrayList<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addLink(CommandLink link) {
        links.add(link);
    }

    public void removeLink(CommandLink link) {
        links.remove(link);
    }

    /** Returns nothing if several are suitable. */
    Optional<CommandLink> only(Predicate<CommandLink> suitable) {
        List<CommandLink> found = links.stream().filter(suitable).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** Takes the first by name, so that the choice is steady. */
    Optional<CommandLink> first(Predicate<CommandLink> suitable) {
        return links.stream().filter(suitable).min(Comparator.comparing(CommandLink::name));
    }
}
