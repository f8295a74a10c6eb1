package io.atalaya.itests.karaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Serial;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Request;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.inmarsat.InmarsatTerminal;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.junit.Test;

public class InmarsatLifeIT extends InKaraf {
    private static final Serial SERIAL = new Serial("024000001");

    @Test
    public void aTerminalIsGivenDnidsUsedAndRelievedOfThem() throws Exception {
        register.add(Map.of("serial", SERIAL.digits(), "carrier", "inmarsat", "imn", "424000001"));
        InmarsatTerminal terminal = new InmarsatTerminal(
                424_000_001, 3, new Elb(new Voyage(Harbour.LAS_PALMAS.lane(), 1, Instant.now()), Instant.now(), 0));
        // The gateway cuts the last ten minutes off a range, so in a day's first ten it must not end at midnight.
        Instant end = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(1));
        DumpQuery week = DumpQuery.parse(end.minus(Duration.ofDays(7)).toString(), end.toString(), "10m", "all");

        try (Station station = new Station(0, "csp", "word", Clock.systemUTC())) {
            station.commission(terminal);
            configure(
                    "inmarsat",
                    "life",
                    Map.of(
                            "host",
                            "127.0.0.1",
                            "port",
                            station.port(),
                            "username",
                            "csp",
                            "password",
                            "word",
                            "dnids",
                            "401, 402, 403",
                            "oceans",
                            "IOR",
                            "pollSeconds",
                            1));

            carryOut(
                    SERIAL,
                    new Instruction.Load("dnid", Map.of("dnid", "401", "member", "7", "ocean", "IOR", "main", "true")));
            carryOut(SERIAL, new Instruction.Interval(60));
            carryOut(SERIAL, new Instruction.Poll(false));
            assertThat(carryOut(SERIAL, new Instruction.Dump(week, false)).detail())
                    .isEqualTo("Whole: 1009 records.");
            carryOut(SERIAL, new Instruction.Load("dnid", Map.of("dnid", "402", "member", "8")));
            assertThat(terminal.dnids()).isEqualTo(Map.of(401, 7, 402, 8));

            Request third =
                    new Request(SERIAL, new Instruction.Load("dnid", Map.of("dnid", "403", "member", "9")), "tester");
            assertThatThrownBy(() -> commands.request(third)).hasMessageContaining("its dnid_limit is 2");

            carryOut(SERIAL, new Instruction.Delete("dnid", Map.of("dnid", "401")));
            assertThat(terminal.dnids()).isEqualTo(Map.of(402, 8));
            assertThat(register.find("424000001").fields())
                    .containsEntry("dnid", "402/8")
                    .containsEntry("interval", 60);
            assertThat(station.polls())
                    .extracting(poll -> poll.line().split(",", -1)[6])
                    .containsExactly("10", "6", "4", "5", "0", "64", "10", "11");
            configurations
                    .getFactoryConfiguration("atalaya.inmarsat", "life", "?")
                    .delete();
        }
    }
}
