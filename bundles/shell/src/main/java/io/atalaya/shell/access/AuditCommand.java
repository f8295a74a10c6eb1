package io.atalaya.shell.access;

import io.atalaya.api.RefusedException;
import io.atalaya.api.access.Audit;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Seals;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.SelectiveListing;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Needs(Role.ADMIN)
@Command(scope = "vms", name = "audit", description = "Lists who changed what, or verifies that the trail is whole.")
public final class AuditCommand extends SelectiveListing {
    @Option(
            name = "--verify",
            description =
                    "Check every entry against the hash of the one before, and every frame and position against its seal")
    boolean verify;

    @Option(name = "--hash", description = "Verify, and check that a hash noted earlier is still in the trail")
    @Nullable
    String hash;

    @Option(name = "--counts", description = "Verify, and also say how many frames and positions are sealed")
    boolean counts;

    @Override
    protected void run(Services services, PrintStream out) {
        Audit audit = services.get(Audit.class);
        if (verify || counts || hash != null) {
            String trail = audit.verify(hash)
                    .map(last ->
                            "The trail is whole up to entry %d, whose hash is %s.".formatted(last.id(), last.hash()))
                    .orElse("The trail is empty.");
            Seals.Check check = services.get(Seals.class).check();
            if (!check.faults().isEmpty()) {
                check.faults().forEach(out::println);
                throw new RefusedException("The evidence is not as it was sealed, in "
                        + Text.count(check.faults().size(), "span") + ".");
            }
            out.println(trail);
            if (counts) {
                out.println("%s and %s are as they were sealed. Stored since the last seal: %d."
                        .formatted(
                                Text.count(check.frames(), "frame"),
                                Text.count(check.positions(), "position"),
                                check.unsealed()));
            }
        } else {
            print(
                    out,
                    List.of("id", "time", "actor", "action", "subject", "from", "to"),
                    audit.entries(selection(services)).map(AuditEntry::fields),
                    "No entries.");
        }
    }
}
