package io.atalaya.api.serial;

import io.atalaya.api.RefusedException;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.register.Terminal;
import java.util.function.Consumer;

/** A serial port to which an inspector connects terminals. */
public interface InspectionLink {
    /** Returns the link's name in {@code vms:status}. */
    String name();

    /**
     * Downloads a terminal's memory, storing each part as it comes. Interrupting the thread cancels it. Once the
     * terminal has accepted us there is always a report, however the download ends.
     *
     * @param progress told on the caller's thread how far it has come
     * @throws RefusedException if it did not get that far
     */
    InspectionReport download(Terminal terminal, DumpQuery query, String inspector, Consumer<Coverage> progress);
}
