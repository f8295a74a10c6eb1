package io.atalaya.codec.inmarsat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Plan;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.elb.Vector;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InmarsatCommandsTest {
    private static final Map<String, String> ROW =
            Map.of("imn", "412345678", "dnid", "12345", "member", "101", "ocean", "AOR-E");

    private final InmarsatEnroller enroller = new InmarsatEnroller();
    private Enrolment enrolment = enroller.enrol(Enrolment.NONE, ROW);
    private Map<String, Object> lastHeader = Map.of();

    @Test
    void writesEachCommandAsTheStationsManualDoes() {
        assertThat(lines("poll", Map.of())).containsExactly("poll 1,I,12345,D,1,412345678,0,101");
        assertThat(lines("interval", Map.of("minutes", "120")))
                .containsExactly(
                        "poll 1,I,12345,N,1,412345678,6,101",
                        "poll 1,I,12345,N,1,412345678,4,101,5625,12,1",
                        "poll 1,I,12345,D,1,412345678,5,101");
        assertThat(lines("send", Map.of("text", "HOLA"))).containsExactly("poll 1,I,12345,N,1,412345678,9,101");
        assertThat(lines("dnid-load", Map.of("dnid", "12345", "member", "101")))
                .containsExactly("poll 1,I,12345,N,0,412345678,10,101");
        assertThat(lines("dnid-delete", Map.of("dnid", "12345")))
                .containsExactly("poll 1,I,12345,N,0,412345678,11,101");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "start | D,1,412345678,5 | ACKNOWLEDGEMENT",
                "stop | N,1,412345678,6 | ACKNOWLEDGEMENT",
                "dnid-load | N,0,412345678,10 | HOLDING",
                "dnid-delete | N,0,412345678,11 | HOLDING"
            })
    void anyCommandMayAskForAnAcknowledgement(String type, String middle, Plan.Answer answer) {
        Map<String, String> arguments = new HashMap<>(type.startsWith("dnid") ? Map.of("dnid", "12345") : Map.of());
        if (type.endsWith("load")) {
            arguments.put("member", "101");
        }
        assertThat(plan(type, arguments).steps()).extracting(Plan.Step::answer).containsExactly(Plan.Answer.DELIVERY);
        arguments.put("ack", "true");
        assertThat(lines(type, arguments)).containsExactly("poll 1,I,12345," + middle + ",101,,,1");
        assertThat(plan(type, arguments).steps()).extracting(Plan.Step::answer).containsExactly(answer);
    }

    @Test
    void aDumpIsCutToWhatIsSureToHaveBeenRecorded() {
        Function<String, Instruction> until =
                to -> Instruction.parse("dump", Map.of("from", "2026-03-15T12:00", "to", to));
        InmarsatCommands commands = new InmarsatCommands();
        Instant now = Instant.parse("2026-03-15T13:20:30Z");
        assertThat(List.of("2026-03-16", "2026-03-15T13:11", "2026-03-15T13:10"))
                .map(to -> commands.fit(until.apply(to), now))
                .containsOnly(until.apply("2026-03-15T13:10"));
        assertThat(commands.fit(until.apply("2026-03-15T13:00"), now)).isEqualTo(until.apply("2026-03-15T13:00"));
        assertThatThrownBy(() -> commands.fit(until.apply("2026-03-16"), now.minusSeconds(7200)))
                .hasMessageEndingWith("records only up to 2026-03-15T11:10:00Z.");
    }

    @Test
    void aDumpCarriesTheVectorsQuery() {
        Plan.Step step = plan("dump", Map.of("from", "2026-03-14", "to", "2026-03-14T03:00", "every", "1h"))
                .steps()
                .get(0);
        assertThat(step.address()).containsEntry("line", "poll 1,I,12345,M,1,412345678,64,101");
        assertThat(step.payload())
                .isEqualTo(Vector.named("inmarsat-records", "dump-query-parameters")
                        .bytes());
    }

    @Test
    void aMainDnidIsMarkedInPosition25() {
        assertThat(plan("dnid-load", Map.of("dnid", "7", "member", "1", "main", "true"))
                        .steps()
                        .get(0)
                        .payload()
                        .hex())
                .isEqualTo("20".repeat(24) + "41");
    }

    @Test
    void pollsGoWhereTheTerminalWasLastHeardUnderItsDnidThere() {
        enrolment = enroller.enrol(enrolment, Map.of("dnid", "777", "member", "5", "ocean", "IOR", "subaddress", "0"));
        lastHeader = Map.of("ocean", "IOR");
        assertThat(lines("poll", Map.of())).containsExactly("poll 3,I,777,D,0,412345678,0,5");
    }

    @Test
    void oneDnidInSeveralRegionsCountsOnce() {
        for (String ocean : List.of("AOR-W", "por", "3")) {
            enrolment = enroller.enrol(enrolment, Map.of("dnid", "12345", "member", "101", "ocean", ocean));
        }
        assertThat(enrolment.all("dnid"))
                .extracting(Holding::notes)
                .containsExactly(Map.of("oceans", "AOR-W,AOR-E,POR,IOR"));
    }

    @Test
    void deletingADnidInOneRegionLeavesItInTheOthers() {
        enrolment = enroller.enrol(enrolment, Map.of("dnid", "12345", "ocean", "IOR", "main", "yes"));
        assertThat(plan("dnid-delete", Map.of("dnid", "12345", "ocean", "IOR"))
                        .holding()
                        .notes())
                .isEqualTo(Map.of("oceans", "AOR-E"));
    }

    @Test
    void refusesWhatTheOrderOrTheCarrierForbids() {
        assertThatThrownBy(() -> plan("interval", Map.of("minutes", "75")))
                .hasMessageContaining("are 15, 16, 18, 20, 24, 30, 32,");
        enrolment = enroller.enrol(enrolment, Map.of("interval_step", "15"));
        assertThatThrownBy(() -> plan("interval", Map.of("minutes", "20")))
                .hasMessageContaining("only multiples of 15");
        assertThatThrownBy(() -> plan("interval", Map.of("minutes", "75")))
                .hasMessageContaining("15, 30, 45, 60, 90, 120, 180, 240, 360, 480, 720, 1440");
        assertThatThrownBy(() -> plan("dump", Map.of("from", "2026-01-01", "to", "2026-03-01", "every", "8d")))
                .hasMessageContaining("at most 7 days");
        assertThatThrownBy(() -> plan("cir-load", Map.of("cir", "1")))
                .hasMessage("Inmarsat-C terminals have no command cir-load.");
        assertThatThrownBy(() -> plan("dnid-load", Map.of("dnid", "12345", "member", "9")))
                .hasMessageContaining("holds DNID 12345/101");
        enrolment = enroller.enrol(enrolment, Map.of("dnid", "2", "member", "2", "ocean", "AOR-E", "main", "sí"));
        assertThatThrownBy(() -> plan("dnid-load", Map.of("dnid", "3", "member", "3")))
                .hasMessage("The terminal would hold 3 DNIDs (12345, 2, 3), and its dnid_limit is 2.");
        assertThatThrownBy(() -> plan("dnid-load", Map.of("dnid", "12345", "member", "101", "main", "true")))
                .hasMessageContaining("two main DNIDs (2, 12345) in AOR-E");
        enrolment = enroller.enrol(enrolment, Map.of("dnid_limit", "3"));
        assertThat(lines("dnid-load", Map.of("dnid", "3", "member", "3"))).hasSize(1);
    }

    private List<String> lines(String type, Map<String, String> arguments) {
        return plan(type, arguments).steps().stream()
                .map(step -> step.address().get("line"))
                .toList();
    }

    private Plan plan(String type, Map<String, String> arguments) {
        Serial serial = new Serial("021000002");
        List<Binding> bindings = enrolment.holdings().stream()
                .map(held -> new Binding(0, serial, held, Binding.State.ACTIVE, null, null, Instant.EPOCH))
                .toList();
        Terminal terminal = new Terminal(
                serial,
                "inmarsat",
                Terminal.Status.ACTIVE,
                null,
                null,
                null,
                enrolment.settings(),
                bindings,
                List.of(),
                Map.of());
        return new InmarsatCommands()
                .plan(Instruction.parse(type, arguments), terminal, lastHeader, Instant.parse("2026-03-15T13:20:00Z"));
    }
}
