package io.atalaya.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.apache.karaf.shell.ssh.ShellCommand;
import org.apache.sshd.server.ExitCallback;
import org.apache.sshd.server.channel.ChannelSession;

/**
 * A one-line command that ends only when the client has read it all. Karaf's hangs up at once, which resets the
 * connection of a client that is still reading, and loses the end of a long listing with no error.
 */
final class DrainingCommand extends ShellCommand {
    private final ChannelSession channel;
    private final Duration patience;

    DrainingCommand(SessionFactory sessions, String line, ChannelSession channel, Duration patience) {
        super(sessions, line);
        this.channel = channel;
        this.patience = patience;
    }

    /** The shell passes no flush on, so progress would show only when the command has ended. */
    @Override
    public void setOutputStream(OutputStream out) {
        super.setOutputStream(new PrintStream(out, true, UTF_8));
    }

    @Override
    public void setErrorStream(OutputStream err) {
        super.setErrorStream(new PrintStream(err, true, UTF_8));
    }

    @Override
    public void setExitCallback(ExitCallback callback) {
        super.setExitCallback((status, message, atOnce) -> {
            CountDownLatch closed = new CountDownLatch(1);
            // The client answers the channel's close only after all that came before it.
            channel.addCloseFutureListener(gone -> closed.countDown());
            callback.onExit(status, message, atOnce);
            try {
                closed.await(patience.toMillis(), TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }
}
