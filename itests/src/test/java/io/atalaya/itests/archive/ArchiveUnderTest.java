package io.atalaya.itests.archive;

import io.atalaya.api.health.Health;
import io.atalaya.contract.GatewayUnderTest;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Gives a part contract an appliance that has {@linkplain Appliance#withOwnClock a clock of its own}. */
record ArchiveUnderTest(Appliance appliance) implements GatewayUnderTest {
    @Override
    public List<Health> status() {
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
        Appliance.soon().ignoreExceptions().until(() -> {
            Instant its =
                    Instant.parse(appliance.httpAsItIs().get("/api/v1/session").field("time"));
            return Duration.between(Instant.now().plus(ahead), its).abs().toMinutes() == 0;
        });
    }
}
