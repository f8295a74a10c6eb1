package io.atalaya.sample.feature;

import io.atalaya.api.config.Settings;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Handlers;
import io.atalaya.http.spi.Reply;
import java.util.Map;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;

@Component
public final class RemarkHandlers implements Handlers {
    @Override
    public Map<String, Function<Call, Reply>> byOperationId() {
        return Map.of("remarks", RemarkHandlers::list, "addRemark", RemarkHandlers::add);
    }

    private static Reply list(Call call) {
        return Reply.slice(call.service(Remarks.class).page(call.range(true)), Remarks.Remark::fields);
    }

    private static Reply add(Call call) {
        Map.Entry<String, String> given = Settings.read(
                call.fields(), "a field", fields -> Map.entry(fields.required("vessel"), fields.required("words")));
        return Reply.json(
                201,
                call.service(Remarks.class)
                        .add(call.cfrOf(given.getKey()), given.getValue())
                        .fields());
    }
}
