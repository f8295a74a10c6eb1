package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.itests.Ports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.channel.ClientChannel;
import org.apache.sshd.client.channel.ClientChannelEvent;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;

/** An appliance's shell over SSH, as {@code bin/client} reaches it but without a JVM for each command. */
record Shell(int port, String user, String password) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final SshClient CLIENT = SshClient.setUpDefaultClient();

    static {
        CLIENT.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
        CLIENT.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
        CLIENT.start();
    }

    record Result(int status, String output) {}

    Result attempt(String command) {
        try (ClientSession session =
                CLIENT.connect(user, Ports.loopback(port)).verify(PATIENCE).getSession()) {
            session.addPasswordIdentity(password);
            session.auth().verify(PATIENCE);
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            try (ClientChannel channel = session.createExecChannel(command)) {
                channel.setOut(output);
                channel.setErr(output);
                channel.open().verify(PATIENCE);
                channel.waitFor(EnumSet.of(ClientChannelEvent.CLOSED), PATIENCE);
                return new Result(
                        requireNonNullElse(channel.getExitStatus(), -1),
                        output.toString(UTF_8).strip());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command that must succeed, and returns what it printed. */
    String run(String command) {
        Result result = attempt(command);
        assertThat(result.status()).as("%s%n%s", command, result.output()).isZero();
        return result.output();
    }

    /** Runs a command that must fail, and returns what it printed. */
    String refusal(String command) {
        Result result = attempt(command);
        assertThat(result.status()).as("%s%n%s", command, result.output()).isNotZero();
        return result.output();
    }

    /** Returns every row of a listing. */
    List<JsonObject> rows(String listing) {
        return run(listing + " --json --limit 0")
                .lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }
}
