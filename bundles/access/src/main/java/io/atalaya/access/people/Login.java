package io.atalaya.access.people;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What follows a name in a {@link LoginFile}.
 *
 * @param credential a password, its hash or a public key. On a group's line Karaf ignores it
 * @param roles and groups
 */
record Login(String credential, List<String> roles) {
    private static final String HASHED = "{CRYPT}";

    static Login parse(String text) {
        String[] fields = text.split(",", 2);
        return new Login(fields[0], fields.length == 1 ? List.of() : roles(fields[1]));
    }

    static List<String> roles(String text) {
        return Arrays.stream(text.split(","))
                .map(String::strip)
                .filter(role -> !role.isEmpty())
                .toList();
    }

    static Login ofHash(String hash, List<String> roles) {
        return new Login(HASHED + hash + HASHED, roles);
    }

    boolean isHashed() {
        return credential.startsWith(HASHED) && credential.endsWith(HASHED);
    }

    String hash() {
        return credential.replace(HASHED, "");
    }

    Login withRoles(List<String> others) {
        return new Login(credential, others);
    }

    String text() {
        return String.join(
                ",", Stream.concat(Stream.of(credential), roles.stream()).toList());
    }

    @Override
    public String toString() {
        return roles.toString();
    }
}
