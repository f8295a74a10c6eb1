package io.atalaya.itests.karaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.command.Command;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Outage;
import io.atalaya.simulator.iridium.IridiumGateway;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Test;
import org.osgi.framework.FrameworkUtil;

public class HealingIT extends InKaraf {
    private static final Serial SERIAL = new Serial("016000001");
    private static final String IMEI = "300234060000010";
    private static final String ADDRESS = "192.0.2.16";

    @Test
    public void aSixHourOutageIsFilledByItself() throws Exception {
        configurations
                .getConfiguration("atalaya.watch", "?")
                .update(FrameworkUtil.asDictionary(Map.of("healGaps", true, "dailyDumps", 7)));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> health("watch")
                        .filter(watch -> watch.reason().contains("7 dumps"))
                        .isPresent());
        int mtPort = Ports.free();
        InetSocketAddress centre =
                link("healing", Map.of("publicAddress", ADDRESS, "mtHost", "127.0.0.1", "mtPort", mtPort));
        register.add(Map.of(
                "serial",
                SERIAL.digits(),
                "carrier",
                "iridium",
                "imei",
                IMEI,
                "cir",
                "16001",
                "csp_ip",
                ADDRESS,
                "interval",
                "60"));
        Instant from = Instant.now().truncatedTo(ChronoUnit.HOURS).minus(Duration.ofHours(7));
        Instant to = from.plus(Duration.ofHours(6));
        Elb box = new Elb(new Voyage(Harbour.PALAMOS.lane(), 1, from), from.minus(Duration.ofHours(2)), 60);
        box.suffer(new Outage(Outage.Cause.ANTENNA_BLOCKED, from, to));

        try (IridiumGateway gateway = new IridiumGateway(centre, mtPort, Clock.systemUTC())) {
            gateway.provision(new IridiumTerminal(IMEI, 16_001, box));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> commands.list(Selection.of(SERIAL), false)
                            .anyMatch(command -> command.state() == Command.State.DONE));
        }

        assertThat(commands.list(Selection.of(SERIAL), false)).hasSize(1);
        assertThat(evidence.positions(Selection.of(SERIAL))
                        .map(Position::report)
                        .filter(report -> report.source() == Source.DUMP)
                        .map(report -> report.fix().time()))
                .isEqualTo(Stream.iterate(from, time -> !time.isAfter(to), time -> time.plusSeconds(600))
                        .toList());
    }
}
