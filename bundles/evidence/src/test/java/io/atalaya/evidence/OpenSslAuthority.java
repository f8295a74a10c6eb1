package io.atalaya.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.atalaya.camel.runtime.HttpTarget;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** An RFC 3161 authority on loopback, whose answers are those of {@code openssl ts -reply}. */
final class OpenSslAuthority implements AutoCloseable {
    static final String LOGIN = "centre";
    static final String PASSWORD = "only-for-tests";

    enum Behaviour {
        SOUND,
        HANGS,
        FAILS,
        RUBBISH,
        EMPTY,
        REJECTS,
        OTHER_DIGEST,
        OLD_ANSWER,
        BROKEN_SIGNATURE,
        UNTRUSTED
    }

    volatile Behaviour behaviour = Behaviour.SOUND;

    private final Path folder;
    private final HttpServer server;

    /** Leaves {@code root.pem} in the folder, and {@code centre.p12} with a key under the same intermediate as its own. */
    OpenSslAuthority(Path folder) throws IOException {
        this.folder = folder;
        Files.writeString(folder.resolve("tsa.cnf"), """
                [tsa]
                default_tsa = sound
                [sound]
                serial = serial
                signer_digest = sha256
                default_policy = 1.2.3.4
                digests = ${ENV::DIGEST}
                ess_cert_id_alg = sha256
                """);
        Shell.succeed(folder, """
                set -e
                make() { name=$1; shift; openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes \\
                    -keyout $name.key -out $name.pem -subj /CN=$name -days 400 "$@"; }
                leaf="-addext basicConstraints=CA:FALSE"
                stamps="$leaf -addext extendedKeyUsage=critical,timeStamping"
                make root
                make middle -CA root.pem -CAkey root.key
                make stamper -CA middle.pem -CAkey middle.key $stamps
                make stranger $stamps
                make centre -CA middle.pem -CAkey middle.key $leaf
                cat middle.pem root.pem > chain.pem
                openssl pkcs12 -export -in centre.pem -inkey centre.key -certfile chain.pem -out centre.p12 -passout pass:%s
                """.formatted(PASSWORD));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/stamp";
    }

    private void answer(HttpExchange exchange) throws IOException {
        Files.write(folder.resolve("query"), exchange.getRequestBody().readAllBytes());
        if (behaviour == Behaviour.HANGS) {
            return;
        }
        boolean known = HttpTarget.basicLogin(LOGIN, PASSWORD)
                .equals(exchange.getRequestHeaders().getFirst("Authorization"));
        byte[] body = body();
        exchange.sendResponseHeaders(!known ? 401 : behaviour == Behaviour.FAILS ? 503 : 200, 0);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private byte[] body() throws IOException {
        return switch (behaviour) {
            case SOUND -> reply("stamper", "sha256");
            case HANGS, FAILS, EMPTY -> new byte[0];
            case RUBBISH -> "<html>Welcome</html>".getBytes(UTF_8);
            case REJECTS -> reply("stamper", "sha512");
            case UNTRUSTED -> reply("stranger", "sha256");
            case OTHER_DIGEST, OLD_ANSWER -> {
                // The query ends with the digest, then a nonce of at most 11 bytes, then 3 bytes that ask for the
                // certificate.
                byte[] query = Files.readAllBytes(folder.resolve("query"));
                query[query.length - (behaviour == Behaviour.OLD_ANSWER ? 4 : 20)] ^= 1;
                Files.write(folder.resolve("query"), query);
                yield reply("stamper", "sha256");
            }
            case BROKEN_SIGNATURE -> {
                byte[] reply = reply("stamper", "sha256");
                reply[reply.length - 1] ^= 1;
                yield reply;
            }
        };
    }

    private byte[] reply(String signer, String digest) throws IOException {
        Shell.succeed(
                folder,
                "DIGEST=%s openssl ts -reply -config tsa.cnf -queryfile query -signer %2$s.pem -inkey %2$s.key -chain middle.pem -out reply"
                        .formatted(digest, signer));
        return Files.readAllBytes(folder.resolve("reply"));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
