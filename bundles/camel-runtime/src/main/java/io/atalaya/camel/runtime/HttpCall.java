package io.atalaya.camel.runtime;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.component.netty.http.NettyHttpMessage;

/**
 * A request that came through an {@link HttpDoor}. None of its headers becomes a header of the exchange, where a caller
 * could steer the route or have it echoed.
 *
 * @param uri as it was sent, not yet decoded
 * @param headers by their names in lower case
 */
public record HttpCall(String method, String uri, Map<String, String> headers, Bytes body) {
    public static HttpCall of(Exchange exchange) {
        FullHttpRequest request =
                requireNonNull(exchange.getIn(NettyHttpMessage.class)).getHttpRequest();
        Map<String, String> headers = new HashMap<>();
        request.headers().forEach(header -> headers.put(header.getKey().toLowerCase(Locale.ROOT), header.getValue()));
        ByteBuf content = request.content();
        return new HttpCall(
                request.method().name(),
                request.uri(),
                headers,
                Bytes.of(ByteBufUtil.getBytes(content, 0, content.writerIndex())));
    }

    /** Returns the body to set on the exchange. */
    public static Object response(int status, Map<String, String> headers, byte[] body) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(status), Unpooled.wrappedBuffer(body));
        headers.forEach(response.headers()::set);
        response.headers().set("Content-Length", body.length);
        return response;
    }

    public static String statusText(int status) {
        return HttpResponseStatus.valueOf(status).reasonPhrase();
    }

    /** Leaves the credentials out. */
    @Override
    public String toString() {
        return method;
    }
}
