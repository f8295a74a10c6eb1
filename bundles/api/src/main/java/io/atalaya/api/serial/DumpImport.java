package io.atalaya.api.serial;

import io.atalaya.api.RefusedException;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.register.Terminal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Takes in a memory that was extracted with a maker's own program (order 3.3.2.4, point 5). */
@ProviderType
public interface DumpImport {
    /** The carrier of a frame that is such a file, unless it is one whole dump message of the terminal's own carrier. */
    String CARRIER = "memory";

    /** That frame's context: the fields of bare records, separated by commas. */
    String FIELDS = "fields";

    /** In its header: what of a sheet was passed over. */
    String REMARKS = "remarks";

    /**
     * Stores a file as one frame, with its records, and reports on them as on a download.
     *
     * @param fields what each record holds, should the file be records with no query ahead of them
     * @throws RefusedException with nothing stored, if the file cannot be read
     */
    InspectionReport importFile(Terminal terminal, Path file, Set<DumpField> fields, String inspector);

    /**
     * What an import would do. Only {@code badRows} counts the rows that are bad.
     *
     * @param stays in order, and none if no row is good
     * @param fresh how many of the records are not stored yet
     * @param badRows each with its number and cause. With any, the import would be refused
     */
    record Preview(List<Stay> stays, int fresh, List<String> badRows, String remarks) {}

    /** A run of records, from its first to its last, for which one vessel carried the terminal. */
    record Stay(@Nullable String cfr, Instant from, Instant to, int records) {}

    /** Reads and checks a file as {@link #importFile} does, and stores nothing. */
    Preview preview(Terminal terminal, Path file, Set<DumpField> fields);
}
