package io.atalaya.route.http.api;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Times;
import io.atalaya.api.access.Role;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.FoundVessel;
import io.atalaya.api.register.ListedTerminals;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.RegisterRecord;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.TerminalFilter;
import io.atalaya.api.register.Vessel;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Problem;
import io.atalaya.http.spi.Reply;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

final class RegisterCalls {
    private static final int SEARCHED_AT_ONCE = 500;

    private RegisterCalls() {}

    static Reply terminals(Call call) {
        Evidence evidence = call.service(Evidence.class);
        TerminalFilter filter = new TerminalFilter(
                call.parameter("carrier").orElse(null),
                call.parameter("model").orElse(null),
                call.word("status", Terminal.Status.class),
                period(call, "silentFor"),
                period(call, "heardWithin"));
        Instant now = GatewayClock.carriersTime(call.service(Clock.class));
        Register register = call.service(Register.class);
        Slice<Terminal> slice = call.slice(
                (after, size) -> terminalsAfter(register, after, size, page -> filter.among(page, now, evidence)),
                terminal -> terminal.serial().digits());
        return Reply.slice(slice, new ListedTerminals(slice.items(), evidence)::fields);
    }

    private static @Nullable Duration period(Call call, String name) {
        return call.parameter(name).map(text -> Times.period(name, text)).orElse(null);
    }

    private static List<Terminal> terminalsAfter(
            Register register, String after, int size, UnaryOperator<List<Terminal>> wanted) {
        List<Terminal> found = new ArrayList<>();
        List<Terminal> page = register.terminalsAfter(after, size);
        while (!page.isEmpty()) {
            wanted.apply(page).stream().limit(size - found.size()).forEach(found::add);
            page = found.size() == size
                    ? List.of()
                    : register.terminalsAfter(page.get(page.size() - 1).serial().digits(), SEARCHED_AT_ONCE);
        }
        return found;
    }

    static Reply terminal(Call call) {
        Terminal terminal = call.terminal();
        Instant at = at(call);
        RegisterRecord record = RegisterRecord.ofTerminal(call.service(Register.class), terminal, at);
        Map<String, @Nullable Object> fields = record.fields();
        fields.put("history", record.historyFields());
        fields.put("bindings", terminal.bindings().stream().map(Binding::fields).toList());
        fields.put(
                "position",
                call.service(Evidence.class)
                        .currentPosition(terminal.serial())
                        .filter(current -> at == null)
                        .map(Position::fields)
                        .orElse(null));
        return Reply.json(fields);
    }

    static Reply vessels(Call call) {
        return Reply.slice(call.slice(call.service(Register.class)::vesselsAfter, Vessel::cfr), Vessel::fields);
    }

    static Reply search(Call call) {
        List<FoundVessel> found =
                call.service(Register.class).search(call.parameter("text").orElse(""));
        return Reply.json(Map.of(
                "items",
                found.stream()
                        .limit(call.range(false).size())
                        .map(FoundVessel::fields)
                        .toList(),
                "total",
                found.size()));
    }

    static Reply vessel(Call call) {
        Register register = call.service(Register.class);
        String cfr;
        try {
            cfr = register.findVessel(call.variable("cfr"));
        } catch (RefusedException e) {
            throw new Problem(e.sentence().key().equals("request.several-vessels") ? 400 : 404, e.sentence(), Map.of());
        }
        RegisterRecord record =
                RegisterRecord.ofVessel(register, cfr, at(call), call.login().role() == Role.ADMIN);
        Map<String, @Nullable Object> fields = record.fields();
        if (record.owner() != null) {
            fields.put("owner", record.owner());
        }
        fields.put("history", record.historyFields());
        return Reply.json(fields);
    }

    private static @Nullable Instant at(Call call) {
        return call.parameter("at").map(text -> Times.instant("at", text)).orElse(null);
    }
}
