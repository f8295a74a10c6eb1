package io.atalaya.ssh;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.karaf.client.ClientConfig;
import org.apache.sshd.client.channel.ChannelSession;
import org.apache.sshd.common.FactoryManager;
import org.apache.sshd.common.channel.Channel;
import org.apache.sshd.common.channel.ChannelListener;
import org.apache.sshd.common.io.IoServiceFactory;
import org.apache.sshd.common.io.IoServiceFactoryFactory;
import org.apache.sshd.common.io.nio2.Nio2ServiceFactoryFactory;

/** {@code bin/client}: Karaf's own, which exits with 0 when its connection breaks, made to exit with 255 as ssh does. */
public final class Client extends Nio2ServiceFactoryFactory {
    private static final int BROKEN = 255;

    public static void main(String[] arguments) throws Exception {
        if (String.join("", arguments).contains("\uFFFD")) {
            System.err.println(
                    "The command has bytes that are no text in this locale; set LANG to your terminal's encoding.");
            System.exit(1);
        }
        awaitKey(new ClientConfig(arguments));
        // Karaf's client keeps its SshClient to itself, but hands it to the factory that this property names.
        System.setProperty(IoServiceFactoryFactory.class.getName(), Client.class.getName());
        org.apache.karaf.client.Main.main(arguments);
    }

    /** The first start makes the owner's key, and Karaf's client reads a key once, however often it is told to retry. */
    private static void awaitKey(ClientConfig options) throws InterruptedException {
        String key = options.getKeyFile();
        for (int left = options.getRetryAttempts(); left > 0 && key != null && Files.notExists(Path.of(key)); left--) {
            TimeUnit.SECONDS.sleep(options.getRetryDelay());
        }
    }

    @Override
    public IoServiceFactory create(FactoryManager client) {
        client.addChannelListener(new ExitCheck());
        return super.create(client);
    }

    /** A command's status follows all its output, so with no status some may be missing. */
    private static final class ExitCheck implements ChannelListener {
        @Override
        public void channelInitialized(Channel channel) {
            if (channel instanceof ChannelSession command) {
                Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                    if (command.getExitStatus() == null) {
                        System.err.println(
                                "The connection ended before the command did, so its output may be cut short.");
                        Runtime.getRuntime().halt(BROKEN);
                    }
                }));
            }
        }
    }
}
