package io.atalaya.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Vessel;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.ZoneVersion;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules in files and edits. The clock starts at noon on 2026-03-15. */
class ZoneRulesTest extends WiredZones {
    private static final String BOX = "POLYGON((-10 41,-9 41,-9 42,-10 42,-10 41))";

    private List<String> loadVeda(String headings, String cells, String... options) {
        return zones.importFile(veda(headings, cells), with(options)).remarks();
    }

    private Path veda(String headings, String cells) {
        return write("veda.csv", "Zona;WKT;Tipo;%s\nVeda;%s;cerrada;%s\n".formatted(headings, BOX, cells));
    }

    private static ZoneImport.Options with(String... rules) {
        return new ZoneImport.Options(
                null, null, null, null, null, false, rules.length == 0 ? Map.of() : texts(rules[0]));
    }

    private static Map<String, String> texts(String rules) {
        return ClosureRulesTest.texts(rules);
    }

    private Map<String, String> rules() {
        return zones.all().get(0).rules().texts();
    }

    private List<String> editNextDay(String values) {
        clock.pass(Duration.ofDays(1));
        return zones.edit("veda", texts(values), false);
    }

    /** Returns the gears of the closure that a fix at the start of a day is checked against. */
    private String checked(String day) {
        return zones.closureToCheck("Veda", Times.instant("day", day))
                .map(version -> version.rules().gears().toString())
                .orElse("open");
    }

    @Test
    void anExpiredClosureIsLoadedAndSaysSo() {
        assertThat(load(sample("zone-expired.csv")).remarks())
                .contains(
                        "Read from '01/01/2025' as the start of 1 January 2025, in UTC: Veda vencida.",
                        "Read until '31/03/2025' as the end of 31 March 2025, in UTC: Veda vencida.",
                        "Not in force now, nor ever again: Veda vencida.")
                .noneMatch(remark -> remark.startsWith("Ignored"));
        ZoneVersion zone = zones.present().versionsAt(new Place(41.3, -9.7)).get(0);
        assertThat(zone.isClosedAt(clock.instant())).isFalse();
        assertThat(zone.isClosedAt(Instant.parse("2025-03-31T23:00:00Z"))).isTrue();
    }

    @Test
    void aFileGoesBeforeAnOptionUnlessItCannotBeRead() {
        assertThat(refusal(veda("Temporada", "ver anexo"), with())).contains("Row 2", "season 'ver anexo'");

        assertThat(loadVeda(
                        "Temporada;Artes de pesca;Huso horario",
                        "ver anexo;cerco;Canarias",
                        "season=may-jun & gears=OTB & flags=España"))
                .contains(
                        "Their own season cannot be read, so --season was used: Veda.",
                        "They give their own gears, so --gears was not used: Veda.",
                        "Read gears 'cerco' as LA, PS, PS1, PS2, SUX: Veda.",
                        "Not in force until 2026-04-30T23:00:00Z: Veda.");
        assertThat(rules())
                .isEqualTo(texts("season=05-01/06-30 & gears=purse seine & flags=ESP & timezone=Atlantic/Canary"));
    }

    @Test
    void aLongListInGeoJsonIsReadWhole() {
        List<String> exempt =
                IntStream.range(0, 200).mapToObj("ESP%09d"::formatted).toList();
        load(geoJson("{'properties':{'name':'Veda','exempt':['%s']},'geometry':{'type':'Point','coordinates':[-9,42]}}"
                .formatted(String.join("','", exempt))));

        assertThat(zones.all().get(0).rules().exempt()).isEqualTo(exempt);
    }

    @Test
    void aSecondImportKeepsWhatItDoesNotGiveAndNamesWhatItReplaces() {
        loadVeda("Hasta;Intervalo", "31/03/2026;30");
        editNextDay("until=2026-04-30 & gears=OTB");

        assertThat(loadVeda("Hasta", "31/03/2026"))
                .contains(
                        "gears stays 'OTB', since the import gives none: Veda.",
                        "until changes from '2026-04-30' to '2026-03-31': Veda.",
                        "interval stays '30', since the import gives none: Veda.");
        assertThat(rules()).isEqualTo(texts("until=2026-03-31 & gears=OTB"));
        assertThatThrownBy(() -> loadVeda("Desde", "1/1/2027"))
                .isInstanceOfSatisfying(
                        BadRowsException.class,
                        bad -> assertThat(bad.rows().get(0))
                                .contains("Veda", "until 2026-03-31 does not come after from 2027-01-01"));
        assertThat(loadVeda("Desde", "1/1/2027", "until=none"))
                .contains("In force until this change, which lifts them: Veda.");
    }

    @Test
    void anEditIsAVersionThatLeavesThePastAndCanBeUndone() {
        zones.importFile(veda("Artes", "OTB"), options(null, null, "1nm"));
        Instant before = clock.pass(Duration.ofHours(1));

        assertThat(zones.edit("veda", texts("gears=PS"), true))
                .contains("gears changes from 'OTB' to 'PS': Veda, Veda (surroundings).");
        assertThat(zones.versions()).hasSize(2);

        editNextDay("gears=PS");
        assertThat(zones.all()).extracting(zone -> zone.rules().gears()).containsOnly(List.of("PS"));
        assertThat(zones.asOf(before, clock.instant()).versions())
                .extracting(zone -> zone.rules().gears())
                .containsOnly(List.of("OTB"));
        assertThat(database.store()
                        .<List<AuditEntry>>read(tables -> tables.audit().after(0, Set.of("zone"), null)))
                .hasSize(4);

        clock.pass(Duration.ofHours(1));
        zones.undo("Veda", false);
        assertThat(zones.all()).extracting(zone -> zone.rules().gears()).containsOnly(List.of("OTB"));

        List<Zone> all = zones.all();
        clock.pass(Duration.ofHours(1));
        zones.remove("Veda");
        zones.undo("Veda", false);
        assertThat(zones.all()).isEqualTo(all);
    }

    @Test
    void aClosureLoadedLateReachesBackOnlyOnRequestAndAsItWasFirstGiven() {
        Instant stored = Instant.parse("2026-03-05T00:00:00Z");
        loadVeda("Desde;Artes", "1/3/2026;OTB");
        editNextDay("gears=PS");

        assertThat(zones.asOf(stored, stored).versions()).isEmpty();
        assertThat(Stream.of("2026-02-28", "2026-03-05", "2026-03-16", "2026-03-17")
                        .map(this::checked))
                .containsExactly("open", "[OTB]", "[OTB]", "[PS]");

        editNextDay("from=2026-03-10");
        assertThat(Stream.of("2026-03-05", "2026-03-10").map(this::checked)).containsExactly("open", "[PS]");
    }

    @Test
    void aRenewalEnteredLateReachesBackUntilItIsCorrectedAndNextYearsDatesDoNotHideIt() {
        loadVeda("Desde;Hasta;Artes", "1/1/2025;31/3/2025;OTB");
        clock.pass(Duration.ofDays(30));
        editNextDay("from=2026-04-01 & until=2026-04-30 & gears=PS");
        assertThat(Stream.of("2026-03-31", "2026-04-02").map(this::checked)).containsExactly("open", "[PS]");
        assertThat(zones.asOf(Instant.parse("2026-04-02T00:00:00Z"), clock.instant())
                        .versions())
                .extracting(zone -> zone.rules().gears())
                .containsExactly(List.of("OTB"));

        editNextDay("from=2027-04-01 & until=2027-04-30");
        assertThat(checked("2026-04-02")).isEqualTo("[PS]");

        editNextDay("from=2026-04-10");
        assertThat(checked("2026-04-02")).isEqualTo("open");
    }

    private Path point(String properties) {
        return geoJson("{'properties':{%s},'geometry':{'type':'Point','coordinates':[-9,42]}}".formatted(properties));
    }

    @Test
    void aNestedValueIsRefusedWhereItIsReadAndNamedElsewhere() {
        for (String value : List.of("{'from':'06-01'}", "[['06-01','06-30']]", "[{'code':'OTB'}]")) {
            for (String rule : ClosureRules.NAMES) {
                assertThat(refusal(point("'name':'Veda','%s':%s".formatted(rule, value)), with()))
                        .contains(rule, "nested");
            }
        }
        assertThat(refusal(point("'name':{'es':'Veda'}"), with())).contains("name", "nested");
        assertThat(load(point("'name':'Veda','season':{},'rules':{'until':'2025-03-31'}"))
                        .remarks())
                .contains("Ignored properties: rules.");
    }

    @Test
    void aKindAndAnIntervalStayUntilAnImportGivesOthers() {
        loadVeda("Intervalo;Artes", "15;OTB");

        assertThat(zones.importFile(point("'name':'Veda'"), options(null, null, "1nm"))
                        .remarks())
                .contains("kind stays 'closed', since the import gives none: Veda.")
                .noneMatch(remark -> remark.startsWith("Open"));
        assertThat(at(42, -9)).isEqualTo("Veda/closed/15 Veda (surroundings)/open/15");
        assertThat(zones.all()).extracting(zone -> zone.rules().gears()).containsOnly(List.of("OTB"));

        zones.importFile(point("'name':'Veda','interval':'none'"), Zone.Kind.OPEN);
        assertThat(at(42, -9)).startsWith("Veda/open/null ");
    }

    @Test
    void aNameInAnotherCaseIsTheSameZoneUnlessBothAreStored() {
        loadVeda("Artes", "OTB");
        assertThat(load(point("'name':'védA'")).remarks())
                .contains("Taken for the same zone, whatever the case and accents: 'védA' for 'Veda'.");
        assertThat(at(42, -9)).isEqualTo("Veda/closed/null");
        assertThat(rules()).isEqualTo(texts("gears=OTB"));

        database.store().write(tables -> {
            ZoneChanges changes = new ZoneChanges(tables, clock, false);
            String shape = changes.present("Veda").orElseThrow().shape();
            changes.put(new ZoneState(new ZoneLabel("VEDA", Zone.Kind.OPEN, null), ClosureRules.NONE, shape));
            return changes;
        });
        load(point("'name':'VEDA','interval':60"));
        assertThat(at(42, -9)).isEqualTo("VEDA/open/60 Veda/closed/null");
        assertThatThrownBy(() -> load(point("'name':'veda'")))
                .isInstanceOfSatisfying(
                        BadRowsException.class,
                        bad -> assertThat(bad.rows().get(0)).contains("could be VEDA or Veda"));
    }

    @Test
    void surroundingsFollowAnImportUnlessTheyHaveRulesOfTheirOwn() {
        zones.importFile(veda("Artes", "OTB"), options(null, null, "1nm"));
        loadVeda("Artes", "PS");
        assertThat(zones.all()).extracting(zone -> zone.rules().gears()).containsOnly(List.of("PS"));

        zones.edit("Veda (surroundings)", texts("gears=LLS"), false);
        assertThat(loadVeda("Artes", "OTB")).contains("They have rules of their own, which stay: Veda (surroundings).");
        assertThat(zones.all()).flatExtracting(zone -> zone.rules().gears()).containsExactly("OTB", "LLS");
    }

    @Test
    void aNameThatNobodyKnowsIsNotTakenForACallSign() {
        for (String name : List.of("VIEJO", "MAR AZUL", "NUEVO MAR AZUL")) {
            assertThat(refusal(veda("Exentos", name), with())).contains("exempt '" + name + "'");
        }
    }

    @Test
    void exemptVesselsAreReadThroughTheRegister() {
        Map<String, String> known = Map.of("VIEJO", "ESP000000001", "MAR Y SOL", "ESP000000002", "Breiz", "FRA-FXCL");
        zones.setRegister((Register) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Register.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("foreignVessel")) {
                        return Optional.of(new Vessel("FRA-FXCL", Map.of("ircs", "FXCL")));
                    }
                    String key = arguments[0].equals("PEPE") ? "request.several-vessels" : "request.unknown-vessel";
                    return Optional.ofNullable(known.get(arguments[0]))
                            .orElseThrow(() -> new RefusedException(Sentence.keyed(key)
                                    .with("name", arguments[0])
                                    .with("vessels", "one, other")));
                }));
        assertThat(refusal(veda("Exentos", "MAR AZUL"), with())).contains("has no vessel of that name");
        assertThat(refusal(veda("Exentos", "PEPE"), with())).contains("one, other");

        assertThat(loadVeda("Exentos", "VIEJO, Breiz y ea-4876"))
                .contains(
                        "Read exempt 'VIEJO, Breiz y ea-4876' as CFR ESP000000001, call sign FXCL, call sign EA4876: Veda.",
                        "Exempt, though the register knows no such CFR or call sign: EA4876.");
        editNextDay("exempt=MAR Y SOL");
        assertThat(rules()).isEqualTo(texts("exempt=ESP000000002"));
        editNextDay("exempt=none");
        assertThat(rules()).isEmpty();
    }
}
