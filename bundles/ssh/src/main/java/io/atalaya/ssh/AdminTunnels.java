package io.atalaya.ssh;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.shell.ssh.KarafJaasAuthenticator;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.util.net.SshdSocketAddress;
import org.apache.sshd.server.forward.AcceptAllForwardingFilter;

/** A tunnel comes out on the gateway itself, whose loopback the links trust: through one, a viewer could send frames. */
final class AdminTunnels extends AcceptAllForwardingFilter {
    @Override
    public boolean canListen(SshdSocketAddress address, Session session) {
        return isAdmin(session);
    }

    @Override
    public boolean canConnect(Type type, SshdSocketAddress address, Session session) {
        return isAdmin(session);
    }

    private static boolean isAdmin(Session session) {
        Subject user = session.getAttribute(KarafJaasAuthenticator.SUBJECT_ATTRIBUTE_KEY);
        return user != null && user.getPrincipals().contains(new RolePrincipal(Words.of(Role.ADMIN)));
    }
}
