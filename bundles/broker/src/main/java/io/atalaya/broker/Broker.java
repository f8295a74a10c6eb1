package io.atalaya.broker;

import jakarta.jms.ConnectionFactory;

sealed interface Broker extends AutoCloseable permits EmbeddedBroker, ExternalBroker {
    ConnectionFactory connections();

    /** Once this is false, the broker must be closed and started again. */
    boolean isRunning();
}
