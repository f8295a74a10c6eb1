package io.atalaya.api.watch;

import io.atalaya.api.evidence.Selection;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ProviderType;

/** The watch's alerts. */
@ProviderType
public interface Alerts {
    /** Lists alerts in the order in which they opened. */
    Stream<Alert> list(Selection selection, boolean onlyOpen);

    /** Records that someone has seen to an alert, once. It stays open until its cause ends. */
    Alert acknowledge(long id, String by, String note);
}
