package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import org.apache.sshd.client.channel.ChannelShell;
import org.apache.sshd.client.session.ClientSession;

/** The interactive shell, as a person at a keyboard has it. */
final class Terminal implements AutoCloseable {
    private final ClientSession session;
    private final ChannelShell channel;
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

    Terminal(ClientSession session) throws IOException {
        this.session = session;
        channel = session.createShellChannel();
        channel.setPtyType("xterm");
        channel.setPtyColumns(200);
        channel.setEnv("LC_CTYPE", "C.UTF-8");
        channel.setOut(screen);
        channel.setErr(screen);
        channel.open().verify(Duration.ofMinutes(1));
        awaitAfter(0, "@\\S*atalaya");
    }

    /** Types a line, and waits for a pattern to appear. */
    void type(String line, String answer) throws IOException {
        press(line + "\r", answer);
    }

    void press(String keys, String answer) throws IOException {
        int shown = screen().length();
        channel.getInvertedIn().write(keys.getBytes(UTF_8));
        channel.getInvertedIn().flush();
        awaitAfter(shown, answer);
    }

    private void awaitAfter(int shown, String pattern) {
        Appliance.soon()
                .untilAsserted(() -> assertThat(screen().substring(shown)).containsPattern(pattern));
    }

    String screen() {
        return screen.toString(UTF_8);
    }

    boolean isClosed() {
        return session.isClosed();
    }

    @Override
    public void close() {
        session.close(true);
    }
}
