package io.atalaya.route.http.api;

import io.atalaya.api.Serial;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.ImportResult;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.Vessel;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Problem;
import io.atalaya.http.spi.Reply;
import io.atalaya.http.spi.Upload;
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

    static Reply importFile(Call call) {
        boolean dryRun = call.flag("dryRun");
        ImportResult result =
                Upload.read(call, file -> call.service(Register.class).importFile(file, dryRun));
        return Reply.json(Map.of(
                "kind",
                result.kind(),
                "dryRun",
                dryRun,
                "terminals",
                fields(result.terminals()),
                "vessels",
                fields(result.vessels()),
                "ignoredColumns",
                result.ignoredColumns(),
                "remarks",
                result.remarks()));
    }

    private static Map<String, Object> fields(ImportResult.Outcome outcome) {
        return Map.of("added", outcome.added(), "changed", outcome.changed(), "unchanged", outcome.unchanged());
    }
}
