package io.atalaya.camel.runtime;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.PeerSteps;
import java.io.IOException;
import java.util.Map;
import java.util.Set;

/** The steps of a {@link PartTest} with an HTTP server. */
public final class HttpSteps {
    private static final Set<Integer> REFUSALS = Set.of(401, 403);

    private HttpSteps() {}

    /** The step {@code connect} and, for HTTPS, {@code TLS}. */
    public static void connect(PartTest test, HttpTarget target) {
        boolean secure = target.uri().getScheme().equals("https");
        PeerSteps server = PeerSteps.at(target.uri().getRawAuthority(), secure ? 443 : 80, target.timeout());
        server.connect(test);
        if (secure) {
            server.handshake(test, target.tls());
        }
    }

    /** As {@link #connect}, and then {@code login}, by requests that carry no message. */
    public static void logIn(PartTest test, HttpTarget target) {
        connect(test, target);
        PeerSteps.step(test, "login", () -> login(target) + " No message was sent.");
    }

    /** A server may answer OPTIONS to anybody, so an answer proves the login only if the same request without it is refused. */
    private static String login(HttpTarget target) throws IOException {
        int status = new HttpSender(target).options().status();
        String answer = "It answered HTTP " + status + " to OPTIONS";
        boolean hasLogin = !target.headers().isEmpty();
        if (REFUSALS.contains(status)) {
            throw new RefusedException(answer
                    + (hasLogin
                            ? ": it refuses our login or our address."
                            : ": it wants a login, or refuses our address."));
        }
        // 501 says only that it does not know OPTIONS.
        if (status == 404 || status == 410 || (status >= 500 && status != 501)) {
            throw new RefusedException(answer + (status < 500 ? ": check the path in url." : ": it is failing."));
        }
        if (!hasLogin) {
            return answer + ", and asked for no login.";
        }
        HttpTarget anonymous = new HttpTarget(target.url(), Map.of(), target.tls(), target.timeout());
        return REFUSALS.contains(new HttpSender(anonymous).options().status())
                ? answer + " with our login, and refused it without."
                : answer + ", and does not refuse that without a login, so ours is not proven.";
    }
}
