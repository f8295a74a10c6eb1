package io.atalaya.forwarding;

import static java.util.stream.Collectors.toSet;

import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.forward.Forwarded;
import java.util.Collections;
import java.util.Set;

/** What a recipient means by each HTTP status. */
public record Statuses(Set<Integer> accepted, Set<Integer> refused) {

    public static Statuses read(Settings settings) {
        Statuses statuses = new Statuses(
                read(settings, "acceptedStatuses", "200, 201, 202, 204"),
                read(settings, "refusedStatuses", "400, 413, 414, 415, 422"));
        if (settings.optional("refusedStatuses").isPresent()
                && !Collections.disjoint(statuses.accepted, statuses.refused)) {
            throw new RefusedException("A status cannot be in both acceptedStatuses and refusedStatuses.");
        }
        return statuses;
    }

    private static Set<Integer> read(Settings settings, String key, String usual) {
        return settings.list(key, usual).stream()
                .map(status -> (int) Numbers.whole(key, status, 100, 599))
                .collect(toSet());
    }

    /** A success that is not an accepted one is a refusal, since some recipients refuse with 200. */
    public Format.Delivery delivery(int status) {
        Forwarded.State state = accepted.contains(status)
                ? Forwarded.State.SENT
                : status / 100 == 2 || refused.contains(status) ? Forwarded.State.PARKED : Forwarded.State.WAITING;
        return new Format.Delivery(state, "The recipient answered HTTP " + status + ".", status == 500);
    }
}
