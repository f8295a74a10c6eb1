package io.atalaya.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Zone;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.store.TestDatabase;
import io.atalaya.zones.StoredZones;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Makes two vessels' case files of a random day, and makes them again after each of some random later events. For a longer run:
 * {@code -DcaseFileSeeds=100}.
 */
class CaseFilePropertyTest extends WiredCaseFiles {
    private static final int EVENTS = 9;
    private static final List<String> VESSELS = List.of(VESSEL, OTHER);
    private static final List<String> WHOLE_FILES = List.of(
            "frames.jsonl",
            "positions.csv",
            "positions.geojson",
            "vessel.json",
            "terminals.jsonl",
            "zones.geojson",
            "register.jsonl",
            "corrections.jsonl",
            "late-entries.jsonl",
            "removals.jsonl");

    private final List<String> story = new ArrayList<>();
    private final Deque<String> manual = new ArrayDeque<>();
    private Random random;
    private Instant from;
    private Instant to;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("caseFileSeeds", 3));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theFindingsStayUnlessTheFileNamesACorrection(long seed) {
        random = new Random(seed);
        sailTheDay();
        Map<String, CaseFile> files = caseFiles();
        assertThat(files.get(VESSEL).rows("positions")).isNotEmpty();

        List<Runnable> harmless = new ArrayList<>(List.of(
                this::editOnTime,
                this::sellOnTime,
                this::moveOnTime,
                this::changeZones,
                this::restartGateway,
                () -> moveTheStore(seed % 3 == 0 ? TestDatabase.POSTGRES : TestDatabase.SQLITE)));
        Collections.shuffle(harmless, random);
        for (int left = EVENTS; left > 0; left--) {
            clock.pass(Duration.ofMinutes(30 + random.nextInt(300)));
            boolean corrects = random.nextInt(left) >= harmless.size();
            long lastCorrection = store.read(tables -> tables.corrections().after(0, 1000)).stream()
                    .mapToLong(Correction::id)
                    .max()
                    .orElse(0);
            (corrects
                            ? oneOf(List.<Runnable>of(
                                    this::moveLate, this::moveLate, this::editLate, this::withdrawOne))
                            : harmless.remove(0))
                    .run();
            clock.pass(MINUTE);
            hear(ROUTINE, somewhere());
            pass(MINUTE);

            Map<String, CaseFile> again = caseFiles();
            for (String cfr : VESSELS) {
                if (corrects) {
                    assertNamed(cfr, files.get(cfr), again.get(cfr), lastCorrection);
                } else {
                    assertSame(cfr, files.get(cfr), again.get(cfr));
                }
                assertChargedWithItsOwnOffences(cfr, again.get(cfr));
                String another = VESSELS.get(1 - VESSELS.indexOf(cfr));
                assertThat(again.get(cfr).files().values())
                        .as("%s after %s", cfr, story)
                        .noneMatch(text -> text.contains(another));
            }
            files = again;
        }
    }

    private void assertNamed(String cfr, CaseFile before, CaseFile after, long lastCorrection) {
        List<String> covering = store.read(tables -> tables.corrections().after(lastCorrection, 1000)).stream()
                .filter(correction -> (cfr.equals(correction.formerCfr()) || cfr.equals(correction.cfr()))
                        && !correction.from().isAfter(to)
                        && !correction.to().isBefore(from))
                .map(correction -> Long.toString(correction.id()))
                .toList();
        assertThat(after.column("corrections.jsonl", "id"))
                .as("%s after %s", cfr, story)
                .containsAll(covering);
        assertThat(after.rows("corrections")).hasSameSizeAs(after.lines("corrections.jsonl"));
        assertThat(after.rows("late")).hasSameSizeAs(after.lines("late-entries.jsonl"));
        if (covering.isEmpty()
                && after.lines("late-entries.jsonl").size()
                        <= before.lines("late-entries.jsonl").size()) {
            assertSame(cfr, before, after);
        }
    }

    /** However the terminal has moved, a vessel is charged with fishing in a closure if, and only if, its own positions show it. */
    private void assertChargedWithItsOwnOffences(String cfr, CaseFile file) {
        StoredZones zones = new StoredZones(store, clock);
        boolean offended = evidence.positions(new Selection(null, from, to, 0, cfr))
                .anyMatch(position -> Objects.equals(position.report().fix().fishing(), true)
                        && zones.labelsAt(position).stream().anyMatch(zone -> zone.kind() == Zone.Kind.CLOSED));
        assertThat(file.rows("alarms").stream().anyMatch(row -> row.contains("Fishing in a closed zone")))
                .as("%s after %s", cfr, story)
                .isEqualTo(offended);
    }

    /** Leaves out only when the file was made, its seals, and what became of its alerts since. */
    private static Map<String, Object> findings(CaseFile file) {
        Map<String, Object> findings = new LinkedHashMap<>();
        findings.put(
                "report",
                file.report()
                        .replaceFirst("Made at .*", "")
                        .replaceFirst("(?s)<h2>What the signature proves.*", "")
                        .lines()
                        .toList());
        Stream.of("id", "type", "opened", "withdrawn")
                .forEach(field -> findings.put(field, file.column("alerts.jsonl", field)));
        WHOLE_FILES.forEach(name -> findings.put(name, file.text(name)));
        return findings;
    }

    private void assertSame(String cfr, CaseFile before, CaseFile after) {
        Map<String, Object> found = findings(after);
        findings(before)
                .forEach((part, expected) -> assertThat(found.get(part))
                        .as("%s of %s after %s", part, cfr, story)
                        .isEqualTo(expected));
    }

    private Map<String, CaseFile> caseFiles() {
        return VESSELS.stream().collect(Collectors.toMap(cfr -> cfr, cfr -> caseFile(cfr, from, to)));
    }

    private void sailTheDay() {
        register.edit(addTerminal(2, OTHER).serial(), sale(), null);
        register.edit(Samples.SERIAL, sale(), null);
        closedZone();
        from = clock.pass(HOUR);
        for (int report = 0; report < 12; report++) {
            clock.pass(Duration.ofMinutes(oneOf(List.of(30, 60, 60, 120, 300))));
            switch (report == 0 ? 0 : random.nextInt(10)) {
                case 1 -> manual.add(enter(somewhere()));
                case 2 -> hear(ROUTINE, aged(-600, somewhere()));
                case 3 ->
                    oneOf(List.<Runnable>of(this::editOnTime, this::sellOnTime, this::changeZones, this::moveOnTime))
                            .run();
                case 4, 5, 6 -> hear(ROUTINE, fishing(somewhere()));
                default -> hear(ROUTINE, somewhere());
            }
            pass(MINUTE);
        }
        to = clock.pass(MINUTE);
    }

    private void editOnTime() {
        tell("an edit");
        edit("interval", oneOf(List.of("15", "30", "120", "240")));
        edit("extra_bytes", Integer.toString(random.nextInt(9)));
    }

    private void sellOnTime() {
        tell("a sale");
        register.edit(Samples.SERIAL, sale(), null);
    }

    private Map<String, String> sale() {
        int number = 1000 + random.nextInt(9000);
        return Map.of(
                "vessel",
                "BUQUE " + number,
                "ircs",
                "EA" + number,
                "flag",
                oneOf(List.of("ESP", "PRT")),
                "owner",
                "Armador " + number,
                "extra_bytes",
                "4");
    }

    private void moveOnTime() {
        tell("a move");
        move(theOtherVessel(), null, null);
    }

    private String theOtherVessel() {
        return VESSEL.equals(register.find(Samples.SERIAL.digits()).cfr()) ? OTHER : VESSEL;
    }

    private void changeZones() {
        tell("zones");
        zone(
                "'name':'Veda','kind':'%s'".formatted(oneOf(List.of("closed", "open"))),
                "[[[-10,%1$s],[-9,%1$s],[-9,44],[-10,44],[-10,%1$s]]]".formatted(42.8 + random.nextInt(4) / 10.0));
        String added = "Zona " + story.size();
        zone("'name':'%s','kind':'closed'".formatted(added));
        if (random.nextBoolean()) {
            new StoredZones(store, clock).remove(added);
        }
    }

    private void restartGateway() {
        tell("a restart");
        restart();
    }

    private void moveTheStore(TestDatabase kind) {
        tell("a move to " + kind);
        moveStore(kind);
    }

    private void moveLate() {
        Instant since = earlier();
        tell("a move since " + since);
        move(theOtherVessel(), since, "Told late");
    }

    private void editLate() {
        Instant since = earlier();
        tell("an edit since " + since);
        register.edit(
                Samples.SERIAL, random.nextBoolean() ? sale() : Map.of("interval", oneOf(List.of("15", "240"))), since);
    }

    private void withdrawOne() {
        if (manual.isEmpty()) {
            manual.add(enter(somewhere()));
        }
        tell("a withdrawal");
        withdraw(manual.remove(), "Mistyped");
    }

    /** Returns a time since the period began: inside it, two times in three. */
    private Instant earlier() {
        Instant latest = random.nextInt(3) > 0 ? to : clock.instant().minus(Duration.ofMinutes(20));
        return from.plus(Duration.ofMinutes(
                random.nextLong(Duration.between(from, latest).toMinutes())));
    }

    /** Returns a place on either side of the closure's first edge. */
    private Place somewhere() {
        return new Place(42.9 + random.nextInt(200) / 1000.0, -9.5);
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void tell(String event) {
        story.add(event + " at " + clock.instant());
    }
}
