package io.atalaya.shell;

import io.atalaya.api.carrier.Codec;
import io.atalaya.shell.spi.ServiceCompleter;
import io.atalaya.shell.spi.Services;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Completes the carriers whose codecs are running. */
@Service
public final class CarrierCompleter extends ServiceCompleter {
    @Override
    protected Stream<String> words(Services services) {
        return services.all(Codec.class).stream().map(Codec::carrier);
    }
}
