package io.atalaya.route.serial.link.port;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.DefaultProducer;
import org.apache.camel.support.SynchronizationAdapter;
import org.apache.camel.util.IOHelper;

/**
 * {@code serial:DEVICE?baud=38400}, where the device is a path or {@code tcp://host:port}. Each call writes the body's
 * bytes and replaces them with whatever arrives within a moment. The port opens on an exchange's first call and closes
 * when the exchange is done, so it may be unplugged in between.
 */
public final class SerialComponent extends DefaultComponent {
    private static final String PORT = "serialPort";

    @Override
    protected Endpoint createEndpoint(String uri, String device, Map<String, Object> parameters) {
        int baud = requireNonNull(getAndRemoveParameter(parameters, "baud", Integer.class, 38_400));
        return new DefaultEndpoint(uri, this) {
            @Override
            public Producer createProducer() {
                return new DefaultProducer(this) {
                    @Override
                    public void process(Exchange exchange) throws IOException {
                        Port port = portOf(exchange, device, baud);
                        byte[] outgoing = exchange.getMessage().getBody(byte[].class);
                        if (outgoing != null && outgoing.length > 0) {
                            port.write(outgoing);
                        }
                        exchange.getMessage().setBody(port.read());
                    }
                };
            }

            @Override
            public Consumer createConsumer(Processor processor) {
                throw new UnsupportedOperationException("A terminal speaks only when spoken to");
            }
        };
    }

    private static Port portOf(Exchange exchange, String device, int baud) throws IOException {
        Port open = exchange.getProperty(PORT, Port.class);
        if (open != null) {
            return open;
        }
        Port port =
                device.startsWith("tcp://") ? new ServerPort(URI.create(device)) : new LocalPort(Path.of(device), baud);
        exchange.setProperty(PORT, port);
        exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
            @Override
            public void onDone(Exchange done) {
                IOHelper.close(port);
            }
        });
        return port;
    }
}
