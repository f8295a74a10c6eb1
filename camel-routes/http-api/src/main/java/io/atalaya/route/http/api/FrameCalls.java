package io.atalaya.route.http.api;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.evidence.Decoder;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Quarantine;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Problem;
import io.atalaya.http.spi.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class FrameCalls {
    private FrameCalls() {}

    static Reply quarantine(Call call) {
        return Reply.slice(
                call.service(Evidence.class)
                        .quarantined(
                                call.selection(),
                                call.word("reason", Reason.class).orElse(null),
                                call.range(true)),
                StoredFrame::fields);
    }

    static Reply decoded(Call call) {
        StoredFrame stored = named(call);
        List<Map<String, Object>> decoded = new ArrayList<>();
        String fault = null;
        try {
            call.service(Decoder.class)
                    .explain(
                            stored,
                            field -> decoded.add(
                                    Map.of("field", field.name(), "bits", field.bits(), "value", field.value())));
        } catch (FrameException e) {
            fault = e.refusal().detail();
        } catch (RefusedException e) {
            fault = Failures.describe(e);
        }
        Map<String, @Nullable Object> fields = stored.fields();
        fields.put("fields", decoded);
        fields.put("fault", fault);
        return Reply.json(fields);
    }

    static Reply replay(Call call) {
        call.service(Quarantine.class).replay(List.of(named(call).id()));
        return Reply.json(named(call).fields());
    }

    private static StoredFrame named(Call call) {
        return call.service(Evidence.class)
                .frame(call.id())
                .orElseThrow(() -> new Problem(404, "There is no frame " + call.id() + "."));
    }
}
