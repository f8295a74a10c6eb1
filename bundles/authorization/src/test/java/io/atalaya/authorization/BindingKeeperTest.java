package io.atalaya.authorization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.register.Binding;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BindingKeeperTest extends WiredAuthorizer {
    private static final Holding NEW_CIR = Holding.of(cir(777));

    @Test
    void aCorrectionReachesIntoThePastButNotTheFuture() {
        Instant since = clock.pass(HOUR);
        clock.pass(HOUR);
        correct(FIRST, since, IMEI, cir(777), ADDRESS);

        assertThat(judge(since.minusSeconds(1), ADDRESS, CIR)).isEqualTo("011000001");
        assertThat(judge(since, ADDRESS, cir(777))).isEqualTo("011000001");
        assertThat(judge(since, ADDRESS, CIR)).startsWith("cir-mismatch");
        assertThatThrownBy(() -> correct(FIRST, clock.instant().plusSeconds(1), IMEI))
                .hasMessage("A binding cannot start at 2026-03-15T14:00:01Z, which is in the future.");
    }

    @Test
    void aCirHasOneHolderAtEachMoment() {
        Instant whileHeld = clock.instant();
        declare(SECOND, cir(2));
        assertThatThrownBy(() -> declare(SECOND, CIR)).hasMessage("CIR 123456 belongs to terminal 011000001.");

        clock.pass(HOUR);
        declare(FIRST);
        assertThatThrownBy(() -> correct(SECOND, whileHeld, CIR))
                .hasMessage("CIR 123456 belonged to terminal 011000001 until 2026-03-15T13:00:00Z.");
    }

    @Test
    void aLoadEndsWithAnAcknowledgementOfItsOwnMinuteOrLater() {
        beginLoad();
        Instant now = clock.instant();

        judge(now, ADDRESS, cir(777), new Notice.Loaded(now.minusSeconds(60), cir(777)));
        assertThat(held(FIRST)).contains("CIR 777 (loading)");
        judge(now, ADDRESS, cir(777), new Notice.Loaded(now, cir(777)));
        assertThat(held(FIRST)).contains("CIR 777");
    }

    @Test
    void onlyARefusalOfOurOwnLoadMayCarryAnUnknownCir() {
        beginLoad();
        Instant now = clock.instant();

        assertThat(judge(now, ADDRESS, cir(555), new Notice.Conflict(now, cir(555), cir(777))))
                .isEqualTo("011000001");
        assertThat(judge(now, ADDRESS, cir(555), new Notice.Conflict(now, cir(555), cir(778))))
                .startsWith("cir-mismatch");
    }

    @Test
    void anAbandonedLoadFreesTheCir() {
        beginLoad();
        store.change(tables -> bindings.abandon(tables, FIRST, NEW_CIR, null));
        declare(SECOND, cir(777));

        assertThat(held(FIRST)).containsExactly("IMEI 300234010000010", "CSP IP 127.0.0.1");
        assertThat(held(SECOND)).containsExactly("CIR 777");
    }

    @Test
    void aTerminalsWordDeletesOnlyTheCirThatWeAskedItTo() {
        Notice deleted = new Notice.Deleted(clock.instant(), CIR);
        judge(clock.instant(), ADDRESS, CIR, deleted);
        assertThat(held(FIRST)).contains("CIR 123456");

        assertThat(store.<Optional<Binding.State>>write(tables -> bindings.beginDelete(tables, FIRST, Holding.of(CIR))))
                .contains(Binding.State.ACTIVE);
        assertThat(held(FIRST)).contains("CIR 123456 (deleting)");
        judge(clock.instant(), ADDRESS, CIR, deleted);
        assertThat(held(FIRST)).containsExactly("IMEI 300234010000010", "CSP IP 127.0.0.1");
    }

    @Test
    void aLoadOrADeleteMayAlsoEndOnTheCarriersWord() {
        beginLoad();
        assertThat(store.<Optional<Binding.State>>write(tables -> bindings.beginLoad(tables, FIRST, NEW_CIR)))
                .contains(Binding.State.LOADING);
        store.change(tables -> bindings.finishLoad(tables, FIRST, NEW_CIR));
        store.change(tables -> bindings.abandon(tables, FIRST, NEW_CIR, null));
        assertThat(held(FIRST)).contains("CIR 777");

        store.change(tables -> bindings.beginDelete(tables, FIRST, NEW_CIR));
        store.change(tables -> bindings.abandon(tables, FIRST, NEW_CIR, Binding.State.ACTIVE));
        assertThat(held(FIRST)).contains("CIR 777");

        store.change(tables -> bindings.beginDelete(tables, FIRST, NEW_CIR));
        store.change(tables -> bindings.finishDelete(tables, FIRST, NEW_CIR));
        assertThat(held(FIRST)).containsExactly("IMEI 300234010000010", "CSP IP 127.0.0.1");
    }

    @Test
    void aChangeOfNotesAloneKeepsTheBinding() {
        Holding everywhere = new Holding(CIR, "", Map.of("regions", "all"));
        Holding fewer = new Holding(CIR, "", Map.of("regions", "one"));
        store.change(tables -> bindings.declare(tables, FIRST, List.of(everywhere)));
        assertThat(cirs()).map(Binding::holding).containsExactly(everywhere);

        store.change(tables -> bindings.beginDelete(tables, FIRST, fewer));
        store.change(tables -> bindings.finishDelete(tables, FIRST, fewer));
        assertThat(cirs())
                .extracting(Binding::holding, Binding::state, Binding::until)
                .containsExactly(tuple(fewer, Binding.State.ACTIVE, null));
    }

    @Test
    void aCorrectionThatReachesFurtherBackCutsShortWhatWasBoundThen() {
        Instant truly = clock.pass(HOUR);
        Instant declared = clock.pass(HOUR);
        declare(FIRST, IMEI, cir(777), ADDRESS);
        correct(FIRST, declared, IMEI, cir(777), ADDRESS);
        assertThat(cirs()).hasSize(2);

        correct(FIRST, truly, IMEI, cir(777), ADDRESS);
        assertThat(cirs())
                .extracting(Binding::since, Binding::until)
                .containsExactlyInAnyOrder(tuple(null, truly), tuple(declared, declared), tuple(truly, null));
    }

    @Test
    void aCirThatWasNeverReallyHeldDoesNotBarAnother() {
        beginLoad();
        Instant loading = clock.instant();
        clock.pass(HOUR);
        store.change(tables -> bindings.abandon(tables, FIRST, NEW_CIR, null));
        correct(SECOND, loading, cir(777));
        assertThat(held(SECOND)).containsExactly("CIR 777");
    }

    @Test
    void aFirstBindingOfItsKindCoversThePast() {
        declare(SECOND, imei("2"));
        declare(SECOND, imei("2"), cir(2));
        assertThat(store.<List<Binding>>read(
                        tables -> tables.terminals().get(SECOND).bindings()))
                .hasSize(2)
                .allMatch(binding -> binding.since() == null);
    }

    private List<Binding> cirs() {
        return store.read(tables -> tables.terminals().get(FIRST)).bindings().stream()
                .filter(binding -> binding.identifier().kind().equals("cir"))
                .toList();
    }

    private void beginLoad() {
        declare(FIRST, IMEI, ADDRESS);
        clock.pass(HOUR);
        assertThat(store.<Optional<Binding.State>>write(tables -> bindings.beginLoad(tables, FIRST, NEW_CIR)))
                .isEmpty();
    }

    private void correct(Serial terminal, Instant since, Identifier... identifiers) {
        store.change(tables -> bindings.correct(tables, terminal, holdings(identifiers), Set.of("cir"), since));
    }
}
