package io.atalaya.watch.http;

import io.atalaya.api.Times;
import io.atalaya.api.config.Settings;
import io.atalaya.api.watch.Mute;
import io.atalaya.api.watch.Mutes;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Reply;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class MuteCalls {
    private MuteCalls() {}

    static Reply list(Call call) {
        return Reply.all(call.service(Mutes.class).all(), Mute::fields);
    }

    static Reply mute(Call call) {
        record Asked(String vessel, @Nullable String type, Instant until, String reason) {}
        Asked asked = Settings.read(
                call.fields(),
                "a field",
                given -> new Asked(
                        given.required("vessel"),
                        given.optional("type").orElse(null),
                        Times.end("until", given.required("until")),
                        given.required("reason")));
        Mutes mutes = call.service(Mutes.class);
        String cfr = call.cfrOf(asked.vessel);
        Optional<Mute> former = mutes.find(cfr, asked.type);
        Map<String, @Nullable Object> fields =
                mutes.mute(cfr, asked.type, asked.until, asked.reason).fields();
        fields.put("replaced", former.map(Mute::fields).orElse(null));
        return Reply.json(201, fields);
    }

    static Reply unmute(Call call) {
        return Reply.json(Map.of(
                "ended",
                call.service(Mutes.class)
                        .unmute(
                                call.cfrOf(call.variable("cfr")),
                                call.parameter("type").orElse(null))));
    }
}
