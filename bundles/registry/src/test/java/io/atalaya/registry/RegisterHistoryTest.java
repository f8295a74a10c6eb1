package io.atalaya.registry;

import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Serial;
import io.atalaya.api.register.RegisterChange;
import io.atalaya.api.register.RegisterRecord;
import io.atalaya.api.register.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RegisterHistoryTest extends WiredRegister {
    private static final Serial SERIAL = new Serial("011000001");
    private static final String CFR = "ESP000000001";
    private static final String OTHER = "ESP000000002";

    private final Instant start = clock.instant();

    @BeforeEach
    void registerOne() {
        register.add(Map.of(
                "serial",
                SERIAL.digits(),
                "carrier",
                "iridium",
                "imei",
                "300234010000010",
                "cfr",
                CFR,
                "vessel",
                "UNO",
                "interval",
                "120",
                "owner",
                "Seller",
                "owner_phone",
                "600000001"));
    }

    @Test
    void aFirstRegistrationCoversEarlierTimeAndIsNoChange() {
        assertThat(terminal(-1000)).isEqualTo(register.find(CFR));
        assertThat(register.changes(SERIAL, null, null)).isEmpty();
        assertThat(register.changes(CFR, null, null)).isEmpty();
    }

    @Test
    void anEditHoldsFromWhenItIsMade() {
        edit(2, null, Map.of("interval", "30", "vessel", "DOS", "status", "suspended"));
        restart();

        assertThat(terminal(1))
                .extracting(Terminal::interval, Terminal::vessel, Terminal::status)
                .containsExactly(120, "UNO", Terminal.Status.ACTIVE);
        assertThat(terminal(2))
                .extracting(Terminal::interval, Terminal::vessel, Terminal::status)
                .containsExactly(30, "DOS", Terminal.Status.SUSPENDED);
        assertThat(register.changes(SERIAL, hour(0), hour(1))).isEmpty();
        assertThat(register.changes(SERIAL, hour(3), hour(4))).isEmpty();
        assertThat(register.changes(CFR, hour(1), hour(3)))
                .extracting(RegisterChange::field, RegisterChange::was, RegisterChange::became)
                .containsExactly(tuple("vessel", "UNO", "DOS"));
    }

    @Test
    void aBackdatedEditOverridesWhatWasEnteredBeforeIt() {
        edit(4, null, Map.of("interval", "30"));
        edit(6, hour(2), Map.of("interval", "60"));

        assertThat(Stream.of(1, 2, 5, 7).map(hour -> terminal(hour).interval())).containsExactly(120, 60, 60, 60);
        assertThat(register.changes(SERIAL, hour(2), hour(3)))
                .singleElement()
                .matches(RegisterChange::isBackdated)
                .extracting(RegisterChange::was)
                .isEqualTo("120");
    }

    @Test
    void todaysValueCanBeDatedEarlierAndOnlyThatOne() {
        edit(4, null, Map.of("interval", "30", "vessel", "DOS"));
        edit(6, hour(2), Map.of("vessel", "DOS"));

        assertThat(terminal(3)).extracting(Terminal::interval, Terminal::vessel).containsExactly(120, "DOS");
    }

    @Test
    void aParticularThatIsFilledInCoversEarlierTimeOnlyOnce() {
        edit(2, null, Map.of("ircs", "EA1"));
        edit(4, null, Map.of("ircs", ""));
        edit(6, null, Map.of("ircs", "EA2"));

        assertThat(Stream.of(1, 3, 5, 7)
                        .map(hour ->
                                register.vesselAt(CFR, hour(hour)).orElseThrow().callSign()))
                .containsExactly("EA1", "EA1", null, "EA2");
    }

    @Test
    void aFirstIntervalDoesNotCoverEarlierTime() {
        Serial bare = register.add(Map.of("serial", "011000002", "carrier", "iridium", "imei", "300234010000020"))
                .serial();
        clock.pass(ofHours(2));
        register.edit(bare, Map.of("interval", "60"), null);

        assertThat(register.terminalAt(bare, hour(1)).orElseThrow().interval()).isNull();
    }

    @Test
    void aMovedTerminalHasItsVesselOfThen() {
        edit(4, hour(2), Map.of("cfr", OTHER, "vessel", "DOS"));

        assertThat(terminal(1)).extracting(Terminal::cfr, Terminal::vessel).containsExactly(CFR, "UNO");
        assertThat(terminal(3)).extracting(Terminal::cfr, Terminal::vessel).containsExactly(OTHER, "DOS");
        assertThat(register.changes(SERIAL, null, null))
                .extracting(RegisterChange::was, RegisterChange::became, RegisterChange::since, RegisterChange::entered)
                .containsExactly(tuple(CFR, OTHER, hour(2), hour(4)));
    }

    @Test
    void noDetailOfABuyerIsSaidOfTheSellersTime() {
        edit(2, null, Map.of("owner", "Buyer", "owner_phone", "", "owner_email", "buyer@example.org"));
        edit(4, hour(-5), Map.of("owner_fax", ""));

        assertThat(register.ownerAt(CFR, hour(1)).details())
                .isEqualTo(Map.of("owner", "Seller", "owner_phone", "600000001"));
        assertThat(register.ownerAt(CFR, hour(3)).details())
                .isEqualTo(Map.of("owner", "Buyer", "owner_email", "buyer@example.org"));
        assertThat(register.changes(CFR, null, null))
                .extracting(RegisterChange::field, RegisterChange::was, RegisterChange::became)
                .containsExactly(tuple("owner", null, "(changed)"));
        assertThat(register.ownerChanges(CFR)).extracting(RegisterChange::was).contains("Seller");
        assertThat(register.ownerChanges(CFR) + " " + register.ownerAt(CFR, hour(1)))
                .doesNotContain("Seller", "Buyer", "6000");
    }

    @Test
    void anImportIsDatedAtItsOneMomentAndItsDryRunLeavesNothing() throws IOException {
        Path file = Files.writeString(
                folder.resolve("fleet.csv"),
                "serial,carrier,cfr,vessel,interval\n011000001,iridium," + CFR + ",DOS,30\n");
        clock.pass(ofHours(2));
        register.importFile(file, true);
        assertThat(register.changes(SERIAL, null, null)).isEmpty();

        register.importFile(file, false);
        register.importFile(file, false);

        assertThat(Stream.concat(
                        register.changes(SERIAL, null, null).stream(), register.changes(CFR, null, null).stream()))
                .extracting(RegisterChange::field, RegisterChange::since)
                .containsExactly(tuple("interval", hour(2)), tuple("vessel", hour(2)));
    }

    @Test
    void aChangeMadeAfterTheClockWasPutBackWins() {
        edit(100, null, Map.of("interval", "30"));
        edit(2, null, Map.of("interval", "60"));

        assertThat(Stream.of(1, 3, 101).map(hour -> terminal(hour).interval())).containsExactly(120, 60, 60);
    }

    @Test
    void aStatusCanBeDatedEarlierButNotLater() {
        clock.pass(ofHours(4));
        register.setStatus(SERIAL, Terminal.Status.SUSPENDED);
        register.setStatus(SERIAL, Terminal.Status.SUSPENDED, hour(2));

        assertThat(Stream.of(1, 3).map(hour -> terminal(hour).status()))
                .containsExactly(Terminal.Status.ACTIVE, Terminal.Status.SUSPENDED);
        assertThatThrownBy(() -> register.setStatus(SERIAL, Terminal.Status.ACTIVE, hour(5)))
                .hasMessageContaining("in the future");
    }

    @Test
    void aRecordOfThenHasItsIdentifiersAndTerminalsOfThenAndOwnersOnlyIfAsked() {
        edit(2, null, Map.of("owner", "Buyer", "imei", "300234010000099"));
        edit(4, null, Map.of("cfr", OTHER));

        assertThat(RegisterRecord.ofTerminal(register, register.find(OTHER), hour(1))
                        .fields())
                .containsEntry("imei", "300234010000010")
                .containsEntry("cfr", CFR);
        RegisterRecord forAViewer = RegisterRecord.ofVessel(register, CFR, hour(1), false);
        assertThat(forAViewer.fields()).containsEntry("terminals", List.of(SERIAL.digits()));
        assertThat(forAViewer.owner()).isNull();
        assertThat(forAViewer.historyFields().toString()).contains("(changed)").doesNotContain("Seller", "Buyer");
        RegisterRecord forAnAdmin = RegisterRecord.ofVessel(register, CFR, hour(1), true);
        assertThat(forAnAdmin.owner()).containsEntry("owner", "Seller");
        assertThat(forAnAdmin.history())
                .extracting(RegisterChange::was, RegisterChange::became)
                .containsExactly(tuple("Seller", "Buyer"), tuple("600000001", null));
    }

    private void edit(int hour, @Nullable Instant since, Map<String, String> cells) {
        clock.step(Duration.between(clock.instant(), hour(hour)));
        register.edit(SERIAL, cells, since);
    }

    private Terminal terminal(int hour) {
        return register.terminalAt(SERIAL, hour(hour)).orElseThrow();
    }

    private Instant hour(int hours) {
        return start.plus(ofHours(hours));
    }
}
