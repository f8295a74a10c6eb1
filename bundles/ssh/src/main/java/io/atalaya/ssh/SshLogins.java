package io.atalaya.ssh;

import io.atalaya.api.access.LoginNames;
import io.atalaya.api.access.ShellLogins;

record SshLogins(SshServerSetup servers) implements ShellLogins {
    @Override
    public String hash(String password) {
        return new SaltedPasswords().encryptPassword(password);
    }

    @Override
    public boolean isShort(String hash) {
        return SaltedPasswords.isShort(hash);
    }

    @Override
    public void disconnect(String name) {
        servers.servers()
                .flatMap(server -> server.getActiveSessions().stream())
                .filter(session -> session.isAuthenticated() && name.equals(LoginNames.composed(session.getUsername())))
                .forEach(session -> session.close(true));
    }
}
