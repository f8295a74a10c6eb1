package io.atalaya.api.serial;

import io.atalaya.api.RefusedException;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.register.Terminal;
import java.nio.file.Path;
import java.util.Set;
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
}
