package io.atalaya.core;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.evidence.Decoder;
import io.atalaya.store.Store;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lends the installed codecs to {@code vms:decode}. */
@Component
public final class CodecDecoder implements Decoder {
    private final Store store;
    private final Plugins plugins;

    @Activate
    public CodecDecoder(@Reference Store store, @Reference Plugins plugins) {
        this.store = store;
        this.plugins = plugins;
    }

    @Override
    public List<String> carriers() {
        return plugins.carriers();
    }

    @Override
    public void explain(String carrier, Bytes message, @Nullable Serial terminal, Consumer<Field> fields)
            throws FrameException {
        explainer(carrier, terminal).explain(message, fields);
    }

    @Override
    public Explainer explainer(String carrier, @Nullable Serial terminal) {
        Codec codec = plugins.codec(carrier.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> new RefusedException("No codec for '%s' is running; there are: %s."
                        .formatted(carrier, String.join(", ", carriers()))));
        TerminalSettings settings = store.read(tables -> plugins.settings(
                tables, terminal == null ? null : tables.terminals().get(terminal)));
        return (message, fields) -> codec.explain(message, settings, fields);
    }
}
