package io.atalaya.route.http.api;

import io.atalaya.api.Serial;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.Vessel;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class RegisterCalls {
    private RegisterCalls() {}

    static Reply terminals(Call call) {
        return Reply.slice(
                call.slice(
                        call.service(Register.class)::terminalsAfter,
                        terminal -> terminal.serial().digits()),
                Terminal::fields);
    }

    static Reply terminal(Call call) {
        Terminal terminal = call.terminal();
        Map<String, @Nullable Object> fields = terminal.fields();
        fields.put("bindings", terminal.bindings().stream().map(Binding::fields).toList());
        fields.put(
                "position",
                call.service(Evidence.class)
                        .currentPosition(terminal.serial())
                        .map(Position::fields)
                        .orElse(null));
        return Reply.json(fields);
    }

    static Reply vessels(Call call) {
        return Reply.slice(call.slice(call.service(Register.class)::vesselsAfter, Vessel::cfr), Vessel::fields);
    }

    static Reply vessel(Call call) {
        Register register = call.service(Register.class);
        String cfr = call.variable("cfr").toUpperCase(Locale.ROOT);
        Map<String, @Nullable Object> fields = register.vessel(cfr)
                .orElseThrow(() -> new Problem(404, "No vessel has the CFR " + cfr + "."))
                .fields();
        fields.put(
                "terminals", register.aboard(cfr).stream().map(Serial::digits).toList());
        if (call.login().role() == Role.ADMIN) {
            fields.put("owner", register.owner(cfr));
        }
        return Reply.json(fields);
    }
}
