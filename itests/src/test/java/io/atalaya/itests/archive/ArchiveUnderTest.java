package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.health.Health;
import io.atalaya.contract.GatewayUnderTest;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Gives a part contract an appliance that has {@linkplain Appliance#withOwnClock a clock of its own}. */
final class ArchiveUnderTest implements GatewayUnderTest {
    private final Appliance appliance;
    private List<Health> last = List.of();

    ArchiveUnderTest(Appliance appliance) {
        this.appliance = appliance;
    }

    /** Without the core there is no status, and a status that says so claims nothing for any part. */
    @Override
    public List<Health> status() {
        try {
            last = lines();
            return last;
        } catch (AssertionError refusal) {
            assertThat(refusal).hasMessageContainingAll("not running", "bundle:start");
            return last.stream()
                    .map(line -> line.with(Health.State.DOWN, refusal.getMessage()))
                    .toList();
        }
    }

    private List<Health> lines() {
        return appliance.parts().stream()
                .map(line -> new Health(
                        line.get("name").getAsString(),
                        Health.State.valueOf(line.get("state").getAsString().toUpperCase(Locale.ROOT)),
                        line.get("reason").getAsString(),
                        Map.of(),
                        null))
                .toList();
    }

    @Override
    public void stop(String bundle) {
        appliance.shell().run("bundle:stop '" + bundle + "'");
    }

    @Override
    public void start(String bundle) {
        appliance.shell().run("bundle:start '" + bundle + "'");
    }

    @Override
    public void setClock(Duration ahead) throws IOException {
        appliance.setClock(ahead);
    }
}
