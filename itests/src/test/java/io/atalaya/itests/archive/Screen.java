package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import org.apache.sshd.client.channel.ChannelShell;
import org.apache.sshd.client.session.ClientSession;

/** An open shell: what is typed, and all that has been shown. */
final class Screen implements AutoCloseable {
    private final ClientSession session;
    private final ChannelShell channel;
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();

    Screen(ClientSession session) throws IOException {
        this.session = session;
        channel = session.createShellChannel();
        channel.setPtyType("xterm");
        channel.setPtyColumns(250);
        channel.setOut(shown);
        channel.setErr(shown);
        channel.open().verify(Duration.ofMinutes(1));
        Appliance.soon().until(() -> text().contains("@atalaya"));
    }

    /** Types, and waits for a text to be shown after that. */
    void type(String keys, String awaited) throws IOException {
        int before = text().length();
        channel.getInvertedIn().write(keys.getBytes(UTF_8));
        channel.getInvertedIn().flush();
        Appliance.soon()
                .untilAsserted(() -> assertThat(text().substring(before)).contains(awaited));
    }

    /** Leaves out the codes that colour it and move the cursor. */
    String text() {
        return shown.toString(UTF_8).replaceAll("\u001b(\\[[\\d;?]*[a-zA-Z]?|[=>])?", "");
    }

    boolean isClosed() {
        return session.isClosed();
    }

    @Override
    public void close() throws IOException {
        session.close();
    }
}
