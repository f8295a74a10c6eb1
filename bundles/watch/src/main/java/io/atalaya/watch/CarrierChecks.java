package io.atalaya.watch;

import io.atalaya.api.watch.SightingCheck;
import io.atalaya.api.watch.TerminalCheck;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The rules that other bundles add to the watch. They come and go while it runs. */
@Component(service = CarrierChecks.class)
public final class CarrierChecks {
    final List<TerminalCheck> ofTerminals = new CopyOnWriteArrayList<>();
    final List<SightingCheck> ofSightings = new CopyOnWriteArrayList<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCheck(TerminalCheck check) {
        ofTerminals.add(check);
    }

    void removeCheck(TerminalCheck check) {
        ofTerminals.remove(check);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addSightingCheck(SightingCheck check) {
        ofSightings.add(check);
    }

    void removeSightingCheck(SightingCheck check) {
        ofSightings.remove(check);
    }

    Stream<String> types() {
        return Stream.concat(
                ofTerminals.stream().map(TerminalCheck::type),
                ofSightings.stream().map(SightingCheck::type));
    }
}
