package io.atalaya.settings.parts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;
import io.atalaya.api.Words;
import io.atalaya.api.access.Actor;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * A part's file as one change left it.
 *
 * @param file null once the part is removed
 * @param back the number of the version to which an undo returns, or {@link #NO_FILE}, or {@link #NOTHING}
 */
record Version(
        long number,
        String id,
        PartName part,
        Instant time,
        Cause cause,
        @Nullable Bytes file,
        long back) {
    /** Before this the part did not exist. */
    static final long NO_FILE = 0;

    /** What came before this is not known. */
    static final long NOTHING = -1;

    enum How {
        /** The file was there when the history began. */
        FOUND,
        FILE,
        SHELL,
        /** By a program, through Configuration Admin. */
        API,
        /** It came from another node. */
        NODE,
        /** It was taken from another node on joining. */
        JOIN,
        UNDO,
        /** The change before it would not start. */
        TAKEN_BACK
    }

    /** {@code node} is the one on which the change was made, if that is another. */
    record Cause(How how, String actor, @Nullable String node) {
        static Cause here(How how) {
            return new Cause(how, Actor.current(), null);
        }
    }

    static Version read(long number, Properties stored) {
        String file = stored.getProperty("file");
        return new Version(
                number,
                stored.getProperty("id"),
                new PartName(stored.getProperty("part")),
                Instant.parse(stored.getProperty("time")),
                new Cause(
                        Words.parse(How.class, "how", stored.getProperty("how")),
                        stored.getProperty("actor"),
                        stored.getProperty("node")),
                file == null ? null : Bytes.of(file.getBytes(ISO_8859_1)),
                Long.parseLong(stored.getProperty("back")));
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = new HashMap<>(Map.of(
                "id",
                id,
                "part",
                part,
                "time",
                time,
                "how",
                Words.of(cause.how()),
                "actor",
                cause.actor(),
                "back",
                back));
        if (cause.node() != null) {
            fields.put("node", cause.node());
        }
        if (file != null) {
            fields.put("file", new String(file.toArray(), ISO_8859_1));
        }
        return fields;
    }

    /** Leaves the file out. */
    @Override
    public String toString() {
        return part + " " + number;
    }
}
