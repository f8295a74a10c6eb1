package io.atalaya.api.serial;

import io.atalaya.api.Fix;
import io.atalaya.api.carrier.Frame;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** What the codec of {@link DumpImport#CARRIER} offers beside decoding: a sheet row by row, to be checked against the register. */
@ProviderType
public interface MemorySheets {

    /**
     * One record of a sheet.
     *
     * @param terminal what it calls its terminal, if anything
     * @param cfr the vessel that it names, if any
     */
    record Row(Fix fix, @Nullable String terminal, @Nullable String cfr) {}

    /**
     * Offers each readable row to {@code check}, which refuses one by throwing, and says whether the frame is a sheet at all.
     *
     * @throws io.atalaya.api.register.BadRowsException naming each row that is unreadable or was refused
     */
    boolean forEachRow(Frame frame, Consumer<Row> check);
}
