package io.atalaya.simulator.demo;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.simulator.Cabled;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Listener;
import io.atalaya.simulator.Outage;
import io.atalaya.simulator.SerialSide;
import io.atalaya.simulator.inmarsat.InmarsatTerminal;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.iridium.IridiumGateway;
import io.atalaya.simulator.iridium.IridiumTerminal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The demo's gateway and station, with the terminals behind them, and the first terminal's serial port. */
final class DemoCarriers implements AutoCloseable {
    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    /** Starts them, with each terminal holding what the register says that it holds. */
    DemoCarriers(DemoSettings settings, Map<DemoVessel, Terminal> fleet, Bytes secret, Clock clock) throws Exception {
        try {
            IridiumGateway gateway = opened(new IridiumGateway(
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), settings.directIpPort()),
                    settings.mtPort(),
                    clock));
            // The login guards nothing but made-up vessels on loopback.
            Station station = opened(new Station(settings.lesPort(), "demo", "demo", clock));
            Instant start = clock.instant().minus(settings.history()).truncatedTo(ChronoUnit.HOURS);
            List<Cabled> cabled = new ArrayList<>();
            fleet.forEach((vessel, terminal) -> {
                Optional<DemoFault> trouble = DemoFault.of(vessel).filter(any -> settings.troubles());
                Instant registered = terminal.bindings().stream()
                        .map(Binding::changed)
                        .min(Comparator.naturalOrder())
                        .orElse(start);
                Elb box = new Elb(
                        trouble.map(own -> own.voyage(vessel, registered)).orElseGet(vessel::voyage),
                        start.plus(Duration.ofMinutes(vessel.number() % 15))
                                .minus(trouble.map(DemoFault::moreHistory).orElse(Duration.ZERO)),
                        requireNonNullElse(terminal.interval(), 0));
                trouble.ifPresent(own -> own.afflict(box, registered));
                box.answerAfter(Duration.ofSeconds(1));
                if (vessel.number() == 1) {
                    // Something for an inspector to find.
                    Instant cut = start.minus(Duration.ofDays(2));
                    box.suffer(new Outage(Outage.Cause.ANTENNA_DISCONNECTED, cut, cut.plus(Duration.ofHours(3))));
                }
                if (vessel.isOnInmarsat()) {
                    station.commission(inmarsat(vessel, terminal, box));
                } else {
                    IridiumTerminal simulated = new IridiumTerminal(vessel.imei(), cir(terminal), box);
                    gateway.provision(simulated);
                    cabled.add(simulated);
                }
            });
            SerialSide port = new SerialSide(cabled.get(0), secret, clock);
            opened(new Listener(
                    settings.serialPort(), socket -> port.serve(socket.getInputStream(), socket.getOutputStream())));
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private static long cir(Terminal terminal) {
        return terminal.enrolment()
                .find("cir")
                .map(held -> Long.parseLong(held.value()))
                .orElse(0L);
    }

    private static InmarsatTerminal inmarsat(DemoVessel vessel, Terminal terminal, Elb box) {
        InmarsatTerminal simulated = new InmarsatTerminal(vessel.mobile(), DemoVessel.AOR_E, box);
        for (Holding held : terminal.enrolment().all("dnid")) {
            String[] pair = held.identifier().value().split("/", 2);
            simulated.load(Integer.parseInt(pair[0]), Integer.parseInt(pair[1]));
        }
        return simulated;
    }

    private <T extends AutoCloseable> T opened(T part) {
        open.push(part);
        return part;
    }

    @Override
    public void close() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }
}
