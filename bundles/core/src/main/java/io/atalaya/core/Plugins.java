package io.atalaya.core;

import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.Authorizer;
import io.atalaya.store.Tables;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The services that may come and go under traffic. The core holds none of them across calls. */
@Component(service = Plugins.class)
public final class Plugins {
    private final List<Codec> codecs = new CopyOnWriteArrayList<>();
    private final AtomicReference<@Nullable Authorizer> authorizer = new AtomicReference<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addCodec(Codec codec) {
        codecs.add(0, codec);
    }

    public void removeCodec(Codec codec) {
        codecs.remove(codec);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    public void setAuthorizer(Authorizer service) {
        authorizer.set(service);
    }

    public void unsetAuthorizer(Authorizer service) {
        authorizer.compareAndSet(service, null);
    }

    /** Returns the newest codec of a carrier. */
    Optional<Codec> codec(String carrier) {
        return codecs.stream().filter(codec -> codec.carrier().equals(carrier)).findFirst();
    }

    List<String> carriers() {
        return codecs.stream().map(Codec::carrier).distinct().sorted().toList();
    }

    Optional<Authorizer> authorizer() {
        return Optional.ofNullable(authorizer.get());
    }

    TerminalSettings settings(Tables tables, @Nullable Terminal terminal) {
        return terminal == null ? TerminalSettings.NONE : new TerminalSettings(terminal.settings(), null);
    }
}
