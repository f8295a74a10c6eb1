package io.atalaya.access.people;

import io.atalaya.api.RefusedException;

/** The rules for people's names. */
final class PersonNames {
    /** Whom {@code bin/client} signs in as, with a key that each node makes for itself. */
    static final String OWNER = "owner";

    /** The actor of what nobody is known to have done. */
    static final String GATEWAY = "gateway";

    private PersonNames() {}

    static void refuseOwner(String name) {
        if (name.equalsIgnoreCase(OWNER)) {
            throw new RefusedException("owner is the login of bin/client, and cannot be changed or removed.");
        }
    }

    /** Refuses a name that could be taken for another actor's in the audit trail. */
    static void checkNew(String name) {
        if (name.equalsIgnoreCase(GATEWAY)) {
            throw new RefusedException("gateway is the audit trail's name for the gateway itself. Choose another.");
        }
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}.@_-]{0,63}")) {
            throw new RefusedException(
                    "A person's name is up to 64 letters, digits and . @ _ -, and begins with a letter or a digit.");
        }
    }
}
