package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.NotRunningException;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Progress;
import io.atalaya.api.health.Rounds;
import io.atalaya.api.health.Tally;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StatusBoardTest {
    private final StatusBoard board = new StatusBoard(running -> Map.of());

    @AfterEach
    void close() {
        board.close();
    }

    @Test
    void aCheckThatHangsIsDownUnderItsOwnNameAndIsAskedOnce() {
        Health up = new Tally().health("bus", Health.State.UP, "Fine.");
        CompletableFuture<Health> frozen = new CompletableFuture<>();
        AtomicInteger asked = new AtomicInteger();
        board.addCheck(() -> asked.incrementAndGet() == 1 ? up : frozen.join(), Map.of());
        board.addCheck(() -> new Tally().health("store", Health.State.UP, "Fine."), Map.of());
        assertThat(board.isWorking()).isTrue();

        assertThat(board.parts().get(0).reason()).startsWith("It has not said how it is for 5s.");
        assertThat(board.isWorking()).isFalse();
        assertThat(asked).hasValue(2);

        frozen.complete(up);
        await().until(board::isWorking);
    }

    @Test
    void aCheckThatThrowsOrGivesNothingIsDownAndHidesNoOther() {

        board.addCheck(new Unlinked(), Map.of());
        board.addCheck(new Mute(), Map.of());
        board.addCheck(() -> new Tally().health("store", Health.State.UP, "Fine."), Map.of());

        assertThat(board.parts())
                .extracting(Health::name, Health::state)
                .containsExactly(
                        tuple("Mute", Health.State.DOWN),
                        tuple("Unlinked", Health.State.DOWN),
                        tuple("bus", Health.State.DOWN),
                        tuple("store", Health.State.UP));
    }

    @Test
    void aPartThatSaysItIsUpIsHeldAgainstItsRounds() {
        Rounds rounds = new Rounds("Reading", Duration.ofSeconds(1));
        board.addCheck(
                new HealthCheck() {
                    @Override
                    public Health health() {
                        return new Tally().health("acme", Health.State.UP, "Fine.");
                    }

                    @Override
                    public List<Progress> progress() {
                        return List.of(rounds);
                    }
                },
                Map.of());

        rounds.failed(new NotRunningException("The store"));

        assertThat(board.parts().get(0).state()).isEqualTo(Health.State.DEGRADED);
    }

    private static final class Unlinked implements HealthCheck {
        @Override
        public Health health() {
            throw new NoClassDefFoundError("org/example/Gone");
        }
    }

    private static final class Mute implements HealthCheck {
        @Override
        public Health health() {
            return null;
        }
    }
}
