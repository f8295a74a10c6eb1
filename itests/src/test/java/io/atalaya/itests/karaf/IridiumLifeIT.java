package io.atalaya.itests.karaf;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Selection;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.iridium.DirectIpClient;
import io.atalaya.simulator.iridium.IridiumGateway;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.junit.Test;

public class IridiumLifeIT extends InKaraf {
    private static final Serial SERIAL = new Serial("014000001");
    private static final String IMEI = "300234040000010";
    private static final String ADDRESS = "192.0.2.14";

    @Test
    public void aNewTerminalIsCommissionedUsedAndDecommissioned() throws Exception {
        int mtPort = Ports.free();
        InetSocketAddress centre =
                link("life", Map.of("publicAddress", ADDRESS, "mtHost", "127.0.0.1", "mtPort", mtPort));
        register.add(Map.of("serial", SERIAL.digits(), "carrier", "iridium", "imei", IMEI, "csp_ip", ADDRESS));
        IridiumTerminal terminal = new IridiumTerminal(
                IMEI, 0, new Elb(new Voyage(Harbour.BURELA.lane(), 1, Instant.now()), Instant.now(), 0));
        Instant today = Instant.now().truncatedTo(ChronoUnit.DAYS);
        DumpQuery month = DumpQuery.parse(today.minus(Duration.ofDays(30)).toString(), today.toString(), "10m", "all");

        try (IridiumGateway gateway = new IridiumGateway(centre, mtPort, Clock.systemUTC())) {
            gateway.provision(terminal);
            carryOut(SERIAL, new Instruction.Load("cir", Map.of("cir", "14001")));
            assertThat(terminal.cir()).isEqualTo(14_001);
            carryOut(SERIAL, new Instruction.Interval(60));
            carryOut(SERIAL, new Instruction.Start());
            carryOut(SERIAL, new Instruction.Poll(false));
            assertThat(carryOut(SERIAL, new Instruction.Dump(month, false)).detail())
                    .isEqualTo("Whole: 4321 records.");
            carryOut(SERIAL, new Instruction.Stop());
            carryOut(SERIAL, new Instruction.Delete("cir", Map.of()));
            assertThat(terminal.cir()).isZero();
        }

        assertThat(evidence.positions(Selection.of(SERIAL))
                        .filter(position -> position.report().source() == Source.DUMP))
                .hasSize(4321);
        assertThat(evidence.quarantined(Selection.of(SERIAL), null)).isEmpty();
        assertThat(new DirectIpClient(centre).deliver(Samples.report(IMEI, 14_001, Instant.now())))
                .isTrue();
        assertThat(evidence.quarantined(Selection.of(SERIAL), Reason.CIR_MISMATCH))
                .hasSize(1);
    }
}
