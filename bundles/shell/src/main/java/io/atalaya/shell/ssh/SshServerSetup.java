package io.atalaya.shell.ssh;

import java.time.Duration;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.apache.karaf.shell.ssh.ShellCommand;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.command.Command;
import org.apache.sshd.server.command.CommandFactory;
import org.apache.sshd.server.forward.RejectAllForwardingFilter;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Fits {@link DrainingCommand} and {@link AdminTunnels} to each SSH server that Karaf starts. */
@Component
public final class SshServerSetup {
    /** How long a reader, such as a pager, may take before it reads on. */
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final SshServer server;
    private final CommandFactory karafs;

    @Activate
    public SshServerSetup(@Reference SshServer server, @Reference SessionFactory sessions) {
        this.server = server;
        karafs = server.getCommandFactory();
        CoreModuleProperties.WAIT_FOR_SPACE_TIMEOUT.set(server, PATIENCE);
        CoreModuleProperties.CHANNEL_CLOSE_TIMEOUT.set(server, PATIENCE);
        server.setForwardingFilter(new AdminTunnels());
        server.setCommandFactory((channel, line) -> {
            Command command = karafs.createCommand(channel, line);
            return command instanceof ShellCommand ? new DrainingCommand(sessions, line, channel, PATIENCE) : command;
        });
    }

    @Deactivate
    void deactivate() {
        server.setCommandFactory(karafs);
        server.setForwardingFilter(RejectAllForwardingFilter.INSTANCE);
    }
}
