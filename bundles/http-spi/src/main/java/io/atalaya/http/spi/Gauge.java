package io.atalaya.http.spi;

import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** A metric that is read at each scrape of {@code /metrics}. Register it as an OSGi service. */
@ConsumerType
public interface Gauge {
    /** Returns its name, with dots, such as {@code atalaya.alerts.open}. */
    String name();

    String description();

    /** Returns the name of the label that tells its readings apart. */
    String label();

    /** Returns the readings by that label's value. */
    Map<String, Long> read();
}
