package io.atalaya.broker;

import io.atalaya.api.health.Health;
import jakarta.jms.ConnectionFactory;

sealed interface Broker extends AutoCloseable permits EmbeddedBroker, ExternalBroker {
    ConnectionFactory connections();

    /** Once this is false, the broker must be closed and started again. */
    boolean isRunning();

    /** Adds to the broker's line in the status what only this kind knows. */
    Health applyTo(Health health);
}
