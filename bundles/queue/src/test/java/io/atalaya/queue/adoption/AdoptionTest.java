package io.atalaya.queue.adoption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.health.Health;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.queue.DeliveryQueue;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.sql.ResultRow;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdoptionTest {
    private static final String NEAFC = "recipient=XNE url=http://neafc.example/naf password=secret";
    private static final String HOOK = "url=http://chat.example/send?room=";

    private final List<String> adopted = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    private ReleasedGateway old;

    @BeforeEach
    void open() {
        old = new ReleasedGateway(TestDatabase.SQLITE, folder);
    }

    @AfterEach
    void close() {
        old.close();
    }

    @Test
    void aGatewayThatNeverHadAUuidKeepsNothingAndRunsNoRoute() throws Exception {
        old.audit("naf-neafc", NEAFC);
        old.upgrade();

        assertThat(old.database.count("released_settings")).isZero();
        try (RouteRunner.RunningRoutes routes =
                new CamelRuntime().start("naf-neafc", begin("naf-neafc").route())) {
            assertThat(routes.context().getRoutes()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneThatRanUntilTheUpgradeIsAdoptedOnceByItsFileAndOnRecord(TestDatabase kind) {
        old.close();
        old = new ReleasedGateway(kind, folder);
        String former = old.underAUuid("naf", "recipient=XNE url=http://mistyped.example");
        old.audit(former, NEAFC);
        old.file("naf-neafc", NEAFC);
        old.file("flux-neafc", NEAFC);
        old.database.note("set-aside/" + former + "/1", Map.of("text", "{}", "reason", "A bug."));
        old.upgrade();

        Stream.of("flux-neafc", "naf-neafc", "naf-neafc").parallel().forEach(this::begin);

        assertThat(adopted).containsExactly(former + " naf-neafc");
        assertThat(old.store.<List<String>>read(
                        tables -> tables.sql().list("select part from set_aside", ResultRow::text)))
                .containsExactly("naf-neafc");
        assertThat(old.store.<List<AuditEntry>>read(tables -> tables.audit().after(0, Set.of("adoption"), null)))
                .extracting(AuditEntry::subject, AuditEntry::to)
                .containsExactly(
                        tuple(former, Map.of("state", "assigned", "heir", "naf-neafc")),
                        tuple(former, Map.of("state", "adopted")));
    }

    @Test
    void oneThatWasStrandedGoesToThePartThatAppearedThenWhateverItsFileSaysNow() {
        String former = old.underAUuid("naf", NEAFC);
        old.audit(former, "");
        old.audit("naf-neafc", NEAFC);
        old.audit("naf-neafc", "recipient=XNE url=http://moved.example");
        old.file("naf-neafc", "recipient=XNE url=http://moved.example");
        old.file("naf-later", NEAFC + " zones=Banco");

        assertThat(adoptions()).containsExactly(former + " naf-neafc");
    }

    @Test
    void severalInTurnForOneFileAllGoToIt() {
        String first = old.underAUuid("naf", NEAFC);
        old.audit(first, "");
        old.audit("naf-neafc", NEAFC);
        String second = old.underAUuid("naf", NEAFC);
        String third = old.underAUuid("naf", NEAFC);
        old.file("naf-neafc", NEAFC);

        assertThat(adoptions()).containsExactly(first + " naf-neafc", second + " naf-neafc", third + " naf-neafc");
    }

    @Test
    void twoThatDifferInOneSettingGoEachToItsOwnAndNeitherToAnOlderTwin() {
        old.audit("naf-older", NEAFC + " zones=Norte");
        old.file("naf-older", NEAFC + " zones=Norte");
        String north = old.underAUuid("naf", NEAFC + " zones=Norte");
        String south = old.underAUuid("naf", NEAFC + " zones=Sur");
        old.file("naf-a", NEAFC + " zones=Sur");
        old.file("naf-b", NEAFC + " zones=Norte");

        assertThat(adoptions()).containsExactly(south + " naf-a", north + " naf-b");
    }

    @Test
    void aFileThatWasEditedDuringTheUpgradeIsKnownOnlyIfItsDestinationStayed() {
        String tuned = old.underAUuid("naf", NEAFC);
        old.underAUuid("naf", "recipient=FRA url=http://france.example");
        old.file("naf-neafc", NEAFC + " retrySeconds=9");
        old.file("naf-france", "recipient=FRA url=http://test.example");

        assertThat(adoptions()).containsExactly(tuned + " naf-neafc");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void twoThatTheTrailCannotTellApartGoToNobodyEvenIfOneFileIsGone(int files) {
        old.underAUuid("notify", HOOK + 1);
        old.underAUuid("notify", HOOK + 2);
        IntStream.rangeClosed(1, files).forEach(room -> old.file("notify-" + room, HOOK + room));

        assertThat(adoptions()).isEmpty();
    }

    @Test
    void oneWhoseFileIsGoneDoesNotGoToASimilarOnes() {
        old.underAUuid("naf", NEAFC + " zones=Norte");
        String south = old.underAUuid("naf", NEAFC + " zones=Sur");
        old.file("naf-south", NEAFC + " zones=Sur");

        assertThat(adoptions()).containsExactly(south + " naf-south");
    }

    @Test
    void oneThatWasDeletedIsLeftInPeace() {
        String recipient = old.underAUuid("naf", NEAFC);
        old.database.note("forward-removed/" + recipient, Map.of("at", "2026-03-15T12:00:00Z"));
        old.audit(recipient, "");
        String notifierWithNoCursor = "notify." + new UUID(0, 0);
        old.audit(notifierWithNoCursor, HOOK);
        old.audit(notifierWithNoCursor, "");
        old.file("naf-neafc", NEAFC);
        old.file("notify-chat", HOOK);

        assertThat(adoptions()).isEmpty();
        assertThat(old.isSettled()).isTrue();
    }

    @Test
    void whatIsStrandedShowsUntilAnAdministratorSettlesIt() throws Exception {
        String first = old.underAUuid("notify", HOOK + 1);
        String second = old.underAUuid("notify", HOOK + 2);
        old.file("notify-chat", HOOK + 1);
        old.upgrade();
        old.store.change(tables -> new DeliveryQueue("letters/" + first).add(tables, 1, "", Instant.EPOCH));
        StrandedQueues stranded = old.stranded();

        try (RouteRunner.RunningRoutes unused =
                new CamelRuntime().start("notify-chat", begin("notify-chat").route())) {
            assertThat(stranded.health().state()).isEqualTo(Health.State.DEGRADED);
            assertThat(stranded.health().reason()).contains(first + " has 1 waiting", "vms:adopt " + second + " PART");
            assertThatThrownBy(() -> stranded.assign(first, "naf-neafc"))
                    .hasMessage("naf-neafc is no part of that kind; there are: notify-chat.");
            assertThatThrownBy(() -> stranded.giveUp("*"))
                    .hasMessageStartingWith("* is not stranded; these are: " + first);

            stranded.assign(first, "notify-chat");
            stranded.giveUp(second);
            await().until(old::isSettled);
        }

        assertThat(adopted).containsExactly(first + " notify-chat");
        assertThatThrownBy(() -> stranded.giveUp(first)).hasMessageEndingWith("is not stranded; these are: none.");
    }

    /** Upgrades, and starts the part of each file. */
    private List<String> adoptions() {
        old.upgrade();
        Stream.of("naf", "notify")
                .flatMap(kind -> old.files.ofKind(kind).keySet().stream())
                .forEach(this::begin);
        return adopted;
    }

    private Adoption begin(String part) {
        return Adoption.begin(
                part,
                old.store,
                old.files,
                (tables, former, others) -> tables.afterCommit(() -> adopted.add(former + " " + part)));
    }
}
