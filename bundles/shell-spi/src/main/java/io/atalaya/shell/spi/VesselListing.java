package io.atalaya.shell.spi;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Register;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** A listing that can also be narrowed to a vessel, whichever terminals it has carried. */
public abstract class VesselListing extends SelectiveListing {
    @Option(name = "--vessel", description = "Only this vessel: its CFR, or a name or call sign that only one has")
    @Nullable
    String vessel;

    @Override
    protected Selection selection(Services services) {
        return super.selection(services)
                .withVessel(vessel == null ? null : services.get(Register.class).findVessel(vessel));
    }
}
