package io.atalaya.route.serial.link;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.command.CommandEncoder;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.Framing;
import io.atalaya.api.serial.Identification;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The services that a download needs besides its port, looked up when it starts so that any of them can be replaced. */
@Component(service = DownloadServices.class)
public final class DownloadServices {
    private final BundleContext context;

    @Activate
    public DownloadServices(BundleContext context) {
        this.context = context;
    }

    Conversation conversation(Terminal terminal, DumpQuery query, SerialSettings settings, Clock clock) {
        Bytes question = best(
                        CommandEncoder.class,
                        encoder -> encoder.carrier().equals(terminal.carrier()),
                        "The " + terminal.carrier() + " codec")
                .serialQuery(query, terminal);
        UnaryOperator<Bytes> answerer =
                best(Identification.class, any -> true, "The vault").answererFor(terminal);
        return new Conversation(
                best(Framing.class, framing -> framing.serves(terminal.serial()), "A framing for this terminal"),
                answerer,
                question,
                settings,
                clock);
    }

    Codec codec(Terminal terminal) {
        return best(
                Codec.class,
                codec -> codec.carrier().equals(terminal.carrier()),
                "The " + terminal.carrier() + " codec");
    }

    List<Position> bySatellite(Terminal terminal, DumpQuery query) {
        Selection range = new Selection(terminal.serial(), query.from().minus(Coverage.RECORD_EVERY), query.to(), 0);
        return best(Evidence.class, any -> true, "The store")
                .positions(range)
                .filter(position -> position.report().source() == Source.LIVE
                        || position.report().source() == Source.DUMP)
                .toList();
    }

    private <T> T best(Class<T> type, Predicate<T> suitable, String what) {
        try {
            return context.getServiceReferences(type, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .map(context::getService)
                    .filter(Objects::nonNull)
                    .filter(suitable)
                    .findFirst()
                    .orElseThrow(() -> new RefusedException(what + " is not running."));
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("No filter was given", e);
        }
    }
}
