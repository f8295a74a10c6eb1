package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;
import org.osgi.service.cm.ConfigurationAdmin;

class StatusBoardTest {
    @Test
    void aCheckThatThrowsOrGivesNothingIsDownAndHidesNoOther() {
        StatusBoard board = new StatusBoard((ConfigurationAdmin) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ConfigurationAdmin.class},
                (proxy, method, arguments) -> null));
        board.addCheck(new Unlinked());
        board.addCheck(new Mute());
        board.addCheck(() -> new Tally().health("store", Health.State.UP, "Fine."));

        assertThat(board.parts())
                .extracting(Health::name, Health::state)
                .containsExactly(
                        tuple("Mute", Health.State.DOWN),
                        tuple("Unlinked", Health.State.DOWN),
                        tuple("bus", Health.State.DOWN),
                        tuple("store", Health.State.UP));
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
