package io.atalaya.route.forward.flux;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.camel.runtime.HttpSender;
import io.atalaya.camel.runtime.HttpTarget;
import io.atalaya.flux.PostMessage;
import io.atalaya.forwarding.Format;
import java.time.Duration;
import java.time.Instant;

/** A {@code POSTMSG} to the bridge of the centre's node of the Commission's transport layer. */
record BridgeDestination(HttpTarget bridge, Routing routing) implements FluxFormat.Destination {

    /** What the network is told of each document. A lifetime of zero is left to the bridge. */
    record Routing(String address, String dataflow, Duration lifetime, boolean test) {

        static Routing read(Settings settings) {
            String recipient = settings.required("recipient");
            Routing routing = new Routing(
                    settings.text("address", recipient),
                    settings.text("dataflow", PostMessage.USUAL_DATAFLOW),
                    Duration.ofHours(settings.number("expiresHours", 0, 1, 8760)),
                    settings.flag("test", false));
            if (!PostMessage.isAddress(routing.address) || !routing.address.startsWith(recipient)) {
                throw new RefusedException("address '%s' is not %s, or that and its parts after colons."
                        .formatted(routing.address, recipient));
            }
            if (!PostMessage.isDataflow(routing.dataflow)) {
                throw new RefusedException("dataflow must have no space, and at most 255 characters.");
            }
            return routing;
        }
    }

    @Override
    public Format.Transport open() {
        HttpSender sender = new HttpSender(bridge);
        return (message, body) -> {
            String id = message.reference() != null ? message.reference() : FluxDocument.idOf(body);
            return delivery(PostMessage.post(sender, id, request(id, body, Instant.now())));
        };
    }

    String request(String id, String document, Instant now) {
        Instant expires = routing.lifetime.isZero() ? null : now.plus(routing.lifetime);
        return new PostMessage(routing.address, routing.dataflow, id, now, expires, routing.test).around(document);
    }

    private static Format.Delivery delivery(PostMessage.Outcome outcome) {
        if (outcome instanceof PostMessage.Taken taken) {
            return new Format.Delivery(Forwarded.State.SENT, taken.detail(), false, taken.operation());
        }
        return outcome instanceof PostMessage.Failed failed
                ? new Format.Delivery(Forwarded.State.WAITING, failed.detail(), failed.mayBeItsFault())
                : new Format.Delivery(Forwarded.State.PARKED, outcome.detail());
    }

    @Override
    public String toString() {
        return "the bridge " + bridge;
    }
}
