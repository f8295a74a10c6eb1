package io.atalaya.shell.state;

import io.atalaya.api.Fix;
import io.atalaya.api.Numbers;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.access.Role;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.ManualReports;
import io.atalaya.shell.Needs;
import io.atalaya.shell.Services;
import io.atalaya.shell.TerminalCommand;
import java.io.PrintStream;
import java.time.temporal.ChronoUnit;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

@Service
@Command(
        scope = "vms",
        name = "position-add",
        description = "Enters a position by hand, for a vessel whose terminal has failed.")
@Needs(Role.OPERATOR)
public final class PositionAddCommand extends TerminalCommand {
    @Option(
            name = "--time",
            description = "When the fix was taken (ISO 8601; UTC unless it has an offset)",
            required = true)
    String time = "";

    @Option(name = "--lat", description = "Decimal degrees, negative for south", required = true)
    String lat = "";

    @Option(name = "--lon", description = "Decimal degrees, negative for west", required = true)
    String lon = "";

    @Option(name = "--speed", description = "In knots")
    @Nullable
    String speed;

    @Option(name = "--course", description = "In degrees")
    @Nullable
    String course;

    @Option(name = "--fishing", description = "yes or no; unknown if left out")
    @Nullable
    String fishing;

    @Override
    protected void run(Services services, PrintStream out) {
        if (fishing != null && !fishing.matches("yes|no")) {
            throw new RefusedException("--fishing '" + fishing + "' is not yes or no.");
        }
        Fix fix = new Fix(
                Times.instant("--time", time).truncatedTo(ChronoUnit.MINUTES),
                Place.rounded(Numbers.decimal("--lat", lat, -90, 90), Numbers.decimal("--lon", lon, -180, 180)),
                speed == null ? null : Numbers.decimal("--speed", speed, 0, 60),
                course == null ? null : (int) Numbers.whole("--course", course, 0, 360) % 360,
                fishing == null ? null : fishing.equals("yes"));
        Receipt receipt =
                services.get(ManualReports.class).enter(terminal(services).serial(), fix, user());
        if (receipt.refusal() != null) {
            throw new RefusedException("Frame %d is in quarantine: %s"
                    .formatted(receipt.frame(), receipt.refusal().detail()));
        }
        out.println("%s %s at %s, as frame %d."
                .formatted(receipt.repeated() ? "Already had" : "Entered", fix.place(), fix.time(), receipt.frame()));
    }
}
