package io.atalaya.route.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.camel.runtime.RouteRunner;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** An SMTP server that takes everything, but for the replies that a test gives it. GreenMail refuses nothing. */
final class ScriptedMailServer implements AutoCloseable {
    /** By the start of a command. A full stop stands for the end of the message. */
    final Map<String, String> replies = new ConcurrentHashMap<>();

    private final ServerSocket socket = Loopback.silent();
    final Map<String, Object> settings =
            Map.of("host", "127.0.0.1", "port", socket.getLocalPort(), "security", "none", "from", "csp@example.org");
    private final MailRoute route = new MailRoute(Settings.read(settings, MailSettings::read));
    private final RouteRunner.RunningRoutes running = new CamelRuntime().start("mail", route);

    ScriptedMailServer() throws Exception {
        new Thread(this::serve).start();
    }

    LetterSender sender() {
        return route.courier();
    }

    private void serve() {
        while (!socket.isClosed()) {
            try (Socket client = socket.accept()) {
                talk(
                        new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)),
                        new PrintStream(client.getOutputStream(), true, UTF_8));
            } catch (IOException e) {
                // The client has hung up, or the test is over.
            }
        }
    }

    private void talk(BufferedReader in, PrintStream out) throws IOException {
        out.print("220 Ready\r\n");
        boolean inMessage = false;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (!inMessage || line.equals(".")) {
                String reply = replies.keySet().stream()
                        .filter(line::startsWith)
                        .findFirst()
                        .map(replies::get)
                        .orElse(line.equals("DATA") ? "354 Go on" : "250 OK");
                if (reply.equals("hang up")) {
                    return;
                }
                inMessage = reply.startsWith("354");
                out.print(reply + "\r\n");
            }
        }
    }

    @Override
    public void close() throws IOException {
        running.close();
        socket.close();
    }
}
