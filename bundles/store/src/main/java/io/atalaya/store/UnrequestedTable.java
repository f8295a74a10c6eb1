package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.language.Sentence;
import java.time.Instant;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** What terminals have sent unasked, until the watch has told of it. */
@ProviderType
public interface UnrequestedTable {
    /**
     * An answer to a command that the centre never sent, or a text.
     *
     * @param act completes "The terminal ...", as in "deleted CIR 1"; or is the text
     */
    record Entry(long id, Serial terminal, Instant carried, String kind, Sentence act) {
        public static final String TEXT = "text";

        public boolean isText() {
            return kind.equals(TEXT);
        }
    }

    void add(Serial terminal, Instant carried, String kind, Sentence act);

    /** Returns the oldest thousand. */
    List<Entry> oldest();

    void remove(Entry entry);
}
