package io.atalaya.api.watch;

import java.util.stream.Stream;
import org.osgi.annotation.versioning.ProviderType;
import io.atalaya.api.evidence.Selection;
import org.jspecify.annotations.Nullable;

/** The record of who was told what, and when. */
@ProviderType
public interface Notices {

    /** Lists notices in the order of queuing, in one state or, given null, in any. */
    Stream<SentNotice> list(Selection selection, SentNotice.@Nullable State state);
}
