package io.atalaya.route.serial.link;

import io.atalaya.api.Bytes;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.command.CommandEncoder;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.register.Models;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.Framing;
import io.atalaya.api.serial.Identification;
import io.atalaya.api.serial.InspectionReport;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The services that a download needs besides its port, looked up when it starts so that any of them can be replaced. */
@Component(service = DownloadServices.class)
public final class DownloadServices {
    private final BundleContext context;

    /** Who read a memory, by which link and when, and what went wrong. */
    record InspectionDetails(
            String inspector,
            String link,
            Instant started,
            Instant ended,
            @Nullable String trouble,
            List<String> remarks) {}

    @Activate
    public DownloadServices(BundleContext context) {
        this.context = context;
    }

    DownloadProtocol protocol(Terminal terminal, DumpQuery query, SerialSettings settings, Clock clock) {
        Bytes question = best(
                        CommandEncoder.class,
                        encoder -> encoder.carrier().equals(terminal.carrier()),
                        "The " + terminal.carrier() + " codec")
                .serialQuery(query, withModel(terminal));
        UnaryOperator<Bytes> answerer =
                best(Identification.class, any -> true, "The vault").answererFor(terminal);
        return new DownloadProtocol(
                best(Framing.class, framing -> framing.serves(terminal.serial()), "A framing for this terminal"),
                answerer,
                question,
                settings,
                clock);
    }

    Codec codec(String carrier) {
        return best(Codec.class, codec -> codec.carrier().equals(carrier), "The " + carrier + " codec");
    }

    /** Nothing on a cable is encrypted, so it needs no key. */
    TerminalSettings settings(Terminal terminal) {
        return new TerminalSettings(withModel(terminal).settings(), null);
    }

    InspectionReport report(Terminal terminal, DownloadedRecords downloaded, InspectionDetails details) {
        MemoryAnalysis analysis = new MemoryAnalysis(downloaded.records(), bySatellite(terminal, downloaded.query));
        List<Coverage.Gap> gaps = downloaded.coverage().gaps();
        List<String> unreadable = downloaded.unreadable();
        return new InspectionReport(
                details.inspector(),
                details.link(),
                details.started(),
                details.ended(),
                terminal,
                downloaded.query,
                details.trouble() != null || unreadable.isEmpty() ? details.trouble() : unreadable.get(0),
                Stream.concat(details.remarks().stream(), unreadable.stream()).toList(),
                analysis.memory().size(),
                gaps,
                analysis.spells(record -> Objects.equals(record.antennaCurrent(), false)),
                analysis.spells(record -> Objects.equals(record.signal(), 0)),
                analysis.compared(),
                analysis.disagreements(),
                analysis.heardIn(gaps),
                downloaded.frames(),
                downloaded.sha256());
    }

    Map<String, Object> storedHeader(long frame) {
        return evidence().frame(frame).map(StoredFrame::header).orElse(Map.of());
    }

    Optional<Serial> findTerminal(String name) {
        Register register = best(Register.class, any -> true, "The register");
        try {
            return Optional.of(register.find(name).serial());
        } catch (NotRunningException e) {
            throw e;
        } catch (RefusedException unknown) {
            return Optional.empty();
        }
    }

    /** Returns the reports that are stored of a terminal, over a period. */
    Set<Report> stored(Terminal terminal, Instant from, Instant to) {
        return evidence()
                .positions(new Selection(terminal.serial(), from.minus(GatewayClock.TOLERANCE), to, 0))
                .map(Position::report)
                .collect(Collectors.toSet());
    }

    private Evidence evidence() {
        return best(Evidence.class, any -> true, "The store");
    }

    private Terminal withModel(Terminal terminal) {
        return best(Models.class, any -> true, "The core").applyTo(terminal);
    }

    private List<Position> bySatellite(Terminal terminal, DumpQuery query) {
        Selection range = new Selection(terminal.serial(), query.from().minus(Coverage.RECORD_EVERY), query.to(), 0);
        return evidence()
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
