package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import io.atalaya.zones.StoredZones;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Zone alerts go by the closure's rules, and the register, of the fix's own time. It is 15 March 2026. */
class ClosureRulesInAlertsTest extends WiredWatch {
    private static final String FISHING = "closed-zone-fishing";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'from':'2026-03-15'            | true
            'from':'2026-03-16'            | false
            'until':'2026-03-15'           | true
            'until':'2026-03-14'           | false
            'season':'11-01/03-15'         | true
            'season':'11-01/02-29'         | false
            'gears':'arrastre'             | true
            'gears':'nasas'                | true
            'gears':'cerco'                | false
            'flags':'ESP'                  | true
            'flags':'FRA'                  | false
            'exempt':'ESP000000002'        | true
            'exempt':'ESP000000001'        | false
            """)
    void everyZoneAlertGoesByThem(String rule, boolean concerned) {
        register.edit(Samples.SERIAL, Map.of("gear", "OTB", "subsidiary_gears", "FPO", "flag", "ESP"), null);
        zone("'name':'Veda','kind':'closed','interval':30," + rule);
        sail(new Place(42.95, -9.05));
        Place last = north(north(new Place(43.0, -9.05), true, 3), false, 3, 3);
        sail(new Place(last.lat(), -8.95), new Place(42.95, -9.12));

        assertThat(alerts())
                .extracting(Alert::type)
                .containsExactlyInAnyOrderElementsOf(
                        concerned
                                ? List.of(
                                        "zone-entry",
                                        "zone-interval",
                                        FISHING,
                                        "likely-fishing",
                                        "zone-exit",
                                        "zone-transit")
                                : List.of());
        assertThat(alerts()).extracting(Alert::detail).noneMatch(detail -> detail.contains("unknown"));
    }

    @Test
    void whatIsUnknownExcusesNobodyAndTheAlarmSaysSo() {
        zone("'name':'Veda','kind':'closed','gears':'trawl','flags':'FRA'");
        addTerminal(2, "ESP000000002");
        deliver(new Box(new Serial("012000002"), "300234012000002", 2)
                .report(ROUTINE, fishing(INSIDE), clock.instant()));

        assertThat(details(FISHING))
                .singleElement()
                .asString()
                .contains("is for trawl", "gear is unknown", "flag is unknown");
    }

    @ParameterizedTest
    @CsvSource({"OTB, PS, 1", "PS, OTB, 0"})
    void aLateFixGoesByTheGearAndTheDatesOfItsTime(String then, String since, int alarms) {
        edit("gear", then);
        zone("'name':'Veda','kind':'closed','gears':'trawl','until':'2026-03-15'");
        pass(MINUTE);
        Bytes late = Box.SAMPLE.report(ROUTINE, fishing(INSIDE), clock.instant());
        clock.pass(HOUR);
        edit("gear", since);
        clock.pass(Duration.ofDays(2));
        deliver(late);

        assertThat(alerts(FISHING)).hasSize(alarms);
    }

    @Test
    void comingIntoForceOrCeasingIsNoCrossing() {
        zone("'name':'Veda','kind':'closed','from':'2026-03-15T13:00Z','until':'2026-03-15T14:00Z'");
        sail(OUTSIDE);
        north(INSIDE, true, 3);
        assertThat(alerts()).extracting(Alert::type).containsExactlyInAnyOrder("zone-entry", FISHING);
        sail(INSIDE, OUTSIDE);
        assertThat(alerts()).hasSize(2);

        zone("'name':'Otra','kind':'closed','from':'2026-03-15T15:00Z'");
        sail(INSIDE, INSIDE);
        assertThat(alerts()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"2025, 0", "2026, 1"})
    void aClosureThatHasExpiredRaisesNothing(String year, int alarms) throws IOException {
        String sheet = """
                Zona;Vértice;Latitud;Longitud;Tipo;Desde;Hasta
                Veda vencida;1;41,1;-9,9;cerrada;01/01/2025;31/03/%s
                ;2;41,1;-9,5
                ;3;41,5;-9,5
                ;4;41,5;-9,9
                """.formatted(year);
        new StoredZones(store, clock)
                .importFile(Files.writeString(folder.resolve("zone-expired.csv"), sheet), Zone.Kind.OPEN);
        hear(ROUTINE, fishing(new Place(41.3, -9.7)));

        assertThat(alerts()).hasSize(alarms);
    }

    @ParameterizedTest
    @CsvSource({"ESP000000002, 0", "ESP000000003, 1"})
    void anOffenceDoesNotFollowItsTerminalToAnExemptVessel(String exempt, int alarms) {
        zone("'name':'Veda','kind':'closed','exempt':'" + exempt + "'");
        Instant since = clock.pass(MINUTE);
        north(INSIDE, true, 3);
        move("ESP000000002", since, null);

        assertThat(alerts(FISHING)).filteredOn(alert -> !alert.withdrawn()).hasSize(alarms);
    }

    @Test
    void leavingAPortWithTheButtonLeftOnIsNoOffenceUntilItSlowsDownOutside() {
        closedZone();
        port(INSIDE);
        Place out = north(INSIDE, true, 0, 0, 2, 9, 9);
        assertThat(alerts()).isEmpty();

        north(out, true, 3);
        assertThat(open()).containsExactly(FISHING + " alarm");
    }

    @ParameterizedTest
    @CsvSource({"true, closed-zone-fishing", "false, likely-fishing"})
    void aLargePortIsNoHidingPlace(boolean button, String type) {
        closedZone();
        port(INSIDE, 20_000);
        Place out = north(INSIDE, button, 0, 3, 3, 3);
        assertThat(alerts()).isEmpty();

        north(out, button, 3);
        assertThat(open()).containsExactly(type + " alarm");
    }

    @Test
    void aLateFixFromTheQuayWithdrawsTheAlarm() {
        closedZone();
        port(INSIDE);
        Bytes late = Box.SAMPLE.report(ROUTINE, new Fix(clock.instant(), INSIDE, 0.0, 0, true), clock.instant());
        north(INSIDE, true, 9);
        deliver(late);

        assertThat(alerts(FISHING)).extracting(Alert::withdrawn).containsExactly(true);
    }
}
