package io.atalaya.route.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.config.Settings;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.Vessel;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Mute;
import io.atalaya.queue.DeliveryLoop;
import io.atalaya.queue.QueueSchema;
import io.atalaya.queue.TestLoop;
import io.atalaya.store.Store;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestStore;
import io.atalaya.store.VesselTable;
import io.atalaya.watch.WatchSchema;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.watch.table.WatchTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
    private static final String NAME = "notify-test";
    private static final String CFR = "ESP000000001";
    private static final Serial TERMINAL = new Serial("011000001");

    private final TestClock clock = new TestClock();
    private final List<Mute> muted = new ArrayList<>();
    private final List<NoticeTable.Letter> delivered = new ArrayList<>();
    private final Map<String, IOException> failures = new HashMap<>();

    @TempDir
    Path folder;

    private TestStore database;
    private Store store;
    private LetterWriter writer;
    private DeliveryLoop<NoticeTable.Letter> letters;

    @BeforeEach
    void start() {
        database = new TestStore(folder, new QueueSchema(), new WatchSchema(), new NotifySchema());
        store = database.store();
        vessel(CFR, "PEÑA\r\nBcc: x@example.org", "owner@example.org");
        tell(Map.of("to", "duty@example.org, owner"));
    }

    @AfterEach
    void stop() {
        database.close();
    }

    @Test
    void anAlertAndItsEndAreEachToldOnceInSpanish() {
        StoredAlert alert = raise("silent", Alert.Severity.ALARM, CFR);
        raise("overdue", Alert.Severity.WARNING, CFR);
        pass(5);
        tell(Map.of("to", "duty@example.org, owner"));
        close(alert);
        pass(10);

        assertThat(delivered)
                .extracting(letter -> letter.address() + " " + letter.subject())
                .containsExactly(
                        "duty@example.org [Atalaya] Alarma: En silencio - PEÑA Bcc: x@example.org (ESP000000001)",
                        "owner@example.org [Atalaya] Alarma: En silencio - PEÑA Bcc: x@example.org (ESP000000001)",
                        "duty@example.org [Atalaya] Fin de alerta: En silencio - PEÑA Bcc: x@example.org (ESP000000001)",
                        "owner@example.org [Atalaya] Fin de alerta: En silencio - PEÑA Bcc: x@example.org (ESP000000001)");
        assertThat(delivered.get(1).body())
                .contains("Sin noticias desde el 2026-03-01 09:00 UTC.", "el capitán debe comunicar");
    }

    @Test
    void aStormIsOneDigestAndEachOwnerLearnsOnlyOfTheirOwn() {
        IntStream.rangeClosed(10, 39)
                .forEach(n -> vessel("ESP0000000" + n, "BUQUE " + n, "owner" + n + "@example.org"));
        for (int n = 10; n < 40; n++) {
            raise("silent", Alert.Severity.ALARM, "ESP0000000" + n);
            pass(n % 3 == 0 ? 1 : 0);
        }
        raise("location-mismatch", Alert.Severity.ALARM, "ESP000000010");
        pass(5);

        assertThat(to("duty@example.org")).containsExactly("[Atalaya] Resumen. Alertas nuevas: 31. Cerradas: 0");
        assertThat(delivered)
                .hasSize(31)
                .filteredOn(letter -> letter.address().equals("owner10@example.org"))
                .singleElement()
                .satisfies(letter -> assertThat(letter.body()).containsOnlyOnce("BUQUE"));
    }

    @Test
    void whatIsHeldBackIsOnRecordAndIsToldWhenItsCauseEnds() {
        tell(Map.of("to", "owner"));
        vessel(CFR, "UNO", "");
        muted.add(new Mute(CFR, "silent", Instant.MAX, "Laid up", "duty"));
        raise("silent", Alert.Severity.ALARM, CFR);
        assertThat(statesAfter(5)).containsExactly("muted");

        muted.clear();
        store.change(tables -> {
            tables.terminals()
                    .save(new Terminal(
                            TERMINAL,
                            "any",
                            Terminal.Status.ACTIVE,
                            CFR,
                            null,
                            null,
                            Map.of(),
                            List.of(),
                            List.of(),
                            Map.of()));
            WatchTable.of(tables)
                    .put(new WatchTable.Hold(
                            "any", clock.instant(), null, clock.instant().plusSeconds(8), clock.instant()));
        });
        assertThat(statesAfter(5)).containsExactly("outage");
        assertThat(statesAfter(5)).containsExactly("no-address");

        vessel(CFR, "UNO", "a@example.org, b@example.org");
        assertThat(statesAfter(5)).containsExactly("sent", "sent");
        assertThat(delivered).extracting(NoticeTable.Letter::address).containsExactly("a@example.org", "b@example.org");
    }

    @Test
    void anAlertThatIsReplacedByAWorseOneGetsNoAllClear() {
        tell(Map.of("to", "duty@example.org", "types", "no-fix", "language", "en"));
        StoredAlert warning = raise("no-fix", Alert.Severity.WARNING, CFR);
        pass(5);
        StoredAlert alarm = raise("no-fix", Alert.Severity.ALARM, CFR);
        close(warning);
        pass(5);
        assertThat(delivered).hasSize(2);

        close(alarm);
        pass(10);
        assertThat(to("duty@example.org"))
                .extracting(subject -> subject.replaceFirst(":.*", ""))
                .containsExactly("[Atalaya] Warning", "[Atalaya] Alarm", "[Atalaya] All clear");
    }

    @Test
    void anAddressThatIsRefusedHoldsUpNoOtherAndIsGivenUpAfterADay() {
        failures.put("duty@example.org", new LetterSender.Refused("550"));
        raise("silent", Alert.Severity.ALARM, CFR);
        assertThat(statesAfter(5)).containsExactly("waiting", "sent");

        clock.pass(Duration.ofDays(1));
        assertThat(statesAfter(1)).containsExactly("failed", "sent");
    }

    @Test
    void anAlertThatOpensAndClosesDuringAnOutageOfTheServerIsToldInOrder() {
        tell(Map.of("to", "duty@example.org"));
        pass(1);
        failures.put("duty@example.org", new IOException("down"));
        close(raise("tamper", Alert.Severity.ALARM, CFR));
        pass(100);
        failures.clear();
        pass(70);

        assertThat(to("duty@example.org"))
                .extracting(subject -> subject.replaceFirst(":.*", ""))
                .containsExactly("[Atalaya] Alarma", "[Atalaya] Fin de alerta");
    }

    private void tell(Map<String, String> settings) {
        LetterSender server = letter -> {
            if (failures.containsKey(letter.address())) {
                throw failures.get(letter.address());
            }
            delivered.add(letter);
            return "Taken.";
        };
        NotifierSettings read = Settings.read(settings, NotifierSettings::read);
        writer = new LetterWriter(NAME, read, store, () -> muted, clock);
        letters = new LetterCourier(server, new Tally()).loop(NAME, read, store, clock);
    }

    private void pass(int seconds) {
        for (int second = 0; second < seconds; second++) {
            writer.queueNotices();
            writer.writeLetters();
            TestLoop.drain(letters, NoticeTable.queueOf(NAME), store, clock);
            clock.pass(Duration.ofSeconds(1));
        }
    }

    private List<String> statesAfter(int seconds) {
        pass(seconds);
        return new StoredNotices(store)
                .list(Selection.ALL, null)
                .map(notice -> Words.of(notice.state()))
                .toList();
    }

    private List<String> to(String address) {
        return delivered.stream()
                .filter(letter -> letter.address().equals(address))
                .map(NoticeTable.Letter::subject)
                .toList();
    }

    private void vessel(String cfr, String name, String email) {
        store.change(tables -> tables.vessels()
                .save(new VesselTable.Entry(
                        tables.vessels().find(cfr).map(VesselTable.Entry::id).orElse(0L),
                        new Vessel(cfr, Map.of("vessel", name)),
                        email.isEmpty() ? Map.of() : Map.of("owner_email", email))));
    }

    private StoredAlert raise(String type, Alert.Severity severity, String cfr) {
        return save(new StoredAlert(
                alert(0, type, severity, cfr, null), cfr, "", UUID.randomUUID().toString(), null));
    }

    private void close(StoredAlert stored) {
        Alert open = stored.alert();
        save(new StoredAlert(
                alert(open.id(), open.type(), open.severity(), open.cfr(), clock.instant()),
                stored.subject(),
                "",
                stored.cause(),
                null));
    }

    private Alert alert(long id, String type, Alert.Severity severity, String cfr, Instant closed) {
        return new Alert(
                id,
                TERMINAL,
                type,
                severity,
                "Nothing since 2026-03-01T09:00:00Z.",
                clock.instant(),
                closed,
                null,
                null,
                null,
                1,
                cfr,
                clock.instant(),
                false);
    }

    private StoredAlert save(StoredAlert alert) {
        return store.write(tables -> AlertTable.of(tables).save(alert));
    }
}
