package io.atalaya.api.watch;

import io.atalaya.api.evidence.Selection;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Notification log. The record of who was told what, and when. */
@ProviderType
public interface Notices {

    /** Lists notices in the order of queuing, in one state or, given null, in any. */
    Stream<SentNotice> list(Selection selection, SentNotice.@Nullable State state);
}
