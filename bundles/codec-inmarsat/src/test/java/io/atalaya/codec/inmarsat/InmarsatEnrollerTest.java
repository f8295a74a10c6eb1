package io.atalaya.codec.inmarsat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.Holding;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InmarsatEnrollerTest {
    private final InmarsatEnroller enroller = new InmarsatEnroller();
    private final Enrolment held = enrol(
            Enrolment.NONE, "imn=412345678 dnid=12345 member=101 ocean=AOR-E main=yes profile=Thrane subaddress=0");

    @Test
    void itsRowsMakeTheSameEnrolmentAgain() {
        Enrolment two = enrol(enrol(held, "dnid=12345 ocean=IOR"), "dnid=7 member=1");
        Map<String, String> common = cells("imn=412345678 profile=thrane subaddress=0");
        assertThat(enroller.rows(two))
                .allSatisfy(row -> assertThat(row).containsAllEntriesOf(common))
                .extracting(
                        row -> row.get("dnid") + "/" + row.get("member"),
                        row -> row.get("ocean"),
                        row -> row.get("main"))
                .containsExactlyInAnyOrder(
                        tuple("12345/101", "AOR-E", "yes"), tuple("12345/101", "IOR", "no"), tuple("7/1", null, null));
        assertThat(enroller.rows(enrol(two, "dnid="))).containsExactly(common);
        assertThat(enroller.columns()).containsAll(enroller.rows(two).get(0).keySet());
    }

    @Test
    void anEmptyMemberDropsOneDnidAndNoTakesAwayItsBeingMain() {
        assertThat(enrol(enrol(held, "dnid=7 member=1"), "dnid=12345 member=").all("dnid"))
                .map(holding -> holding.identifier().value())
                .containsExactly("7/1");
        assertThat(enrol(held, "dnid=12345 ocean=AOR-E main=no").all("dnid"))
                .map(Holding::notes)
                .containsExactly(Map.of("oceans", "AOR-E"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "imn= | imn is missing",
                "member=1 | dnid is missing",
                "ocean=IOR | dnid is missing",
                "main=yes | dnid is missing",
                "dnid=7 | member is missing for dnid 7",
                "dnid=7 member=1 main=yes | ocean is missing",
                "dnid=7 member=1 ocean=IOR main=maybe | yes or no",
                "dnid=7 member=1 ocean=Baltic | is not one of AOR-W",
                "cipher=header | only to the profile es",
                "cipher=cir profile=es | cipher 'cir' is not one of header, none"
            })
    void refusesWhatCannotBe(String cells, String cause) {
        assertThatThrownBy(() -> enrol(held, cells))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(cause);
    }

    private Enrolment enrol(Enrolment current, String cells) {
        return enroller.enrol(current, cells(cells));
    }

    private static Map<String, String> cells(String pairs) {
        return Stream.of(pairs.split(" ", -1))
                .map(pair -> pair.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
