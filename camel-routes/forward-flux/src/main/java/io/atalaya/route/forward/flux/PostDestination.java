package io.atalaya.route.forward.flux;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.config.PartTest;
import io.atalaya.camel.runtime.HttpSender;
import io.atalaya.camel.runtime.HttpSteps;
import io.atalaya.camel.runtime.HttpTarget;
import io.atalaya.forwarding.Format;
import io.atalaya.forwarding.Statuses;
import java.util.Map;

/** The bare document as a POST's body. */
record PostDestination(HttpTarget target, Statuses statuses) implements FluxFormat.Destination {

    @Override
    public void checkFiles() {
        target.tls().check();
    }

    @Override
    public void test(PartTest test) {
        HttpSteps.logIn(test, target);
    }

    @Override
    public Format.Transport open() {
        HttpSender sender = new HttpSender(target);
        return (message, body) -> statuses.delivery(
                sender.post(Map.of("Content-Type", "application/xml; charset=UTF-8"), body.getBytes(UTF_8))
                        .status());
    }

    @Override
    public String toString() {
        return target.toString();
    }
}
