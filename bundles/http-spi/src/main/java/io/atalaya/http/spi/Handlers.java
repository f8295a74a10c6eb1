package io.atalaya.http.spi;

import java.util.Map;
import java.util.function.Function;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Answers the operations that its bundle declares in {@code OSGI-INF/openapi.yaml}. Register it as an OSGi service.
 *
 * <p>That file has {@code paths} under {@code /api/v1/}, and may have {@code components}; it may refer to those of the gateway's own
 * document. Before a handler is called, the gateway has checked the token, the operation's {@code x-role}, and that every query
 * parameter is declared. An operation with no {@code x-role} is for admins. One with no handler, as while its bundle is stopped, is
 * answered with 503.
 */
@ConsumerType
public interface Handlers {
    /** Returns each handler by its {@code operationId}. Several may run at once; one refuses by throwing a {@link Problem} or a {@link io.atalaya.api.RefusedException}. */
    Map<String, Function<Call, Reply>> byOperationId();
}
