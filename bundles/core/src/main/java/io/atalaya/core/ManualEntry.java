package io.atalaya.core;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.ManualReports;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Store;
import java.time.Clock;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Checks a position given by hand, and takes it in. */
@Component
public final class ManualEntry implements ManualReports {
    private final Store store;
    private final Ingest ingest;
    private final Clock clock;

    @Activate
    public ManualEntry(@Reference Store store, @Reference Ingest ingest, @Reference Clock clock) {
        this.store = store;
        this.ingest = ingest;
        this.clock = clock;
    }

    @Override
    public Receipt enter(Serial terminal, Fix fix, String by) {
        Place place = fix.place();
        if (place == null || fix.time().isAfter(clock.instant())) {
            throw new RefusedException(
                    place == null
                            ? "A manual position needs a place."
                            : "The time " + fix.time() + " is in the future.");
        }
        if (store.read(tables -> tables.terminals().get(terminal)).status() == Terminal.Status.RETIRED) {
            throw new RefusedException("Terminal " + terminal + " is retired.");
        }
        return ingest.accept(new Frame(
                        ManualCodec.CARRIER,
                        "manual",
                        Source.MANUAL,
                        by,
                        clock.instant(),
                        ManualCodec.write(fix, place),
                        Map.of(Frame.TERMINAL, terminal.digits())))
                .join();
    }
}
