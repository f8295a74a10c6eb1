package io.atalaya.api.access;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The bearer tokens of the HTTP API. Only their hashes are stored. */
@ProviderType
public interface Tokens {
    /** Returns the secret, which cannot be read again. */
    String create(String name, Role role);

    /** Takes effect on the next request. */
    void revoke(String name);

    List<Token> all();

    Optional<Token> authenticate(String secret);
}
