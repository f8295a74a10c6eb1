package io.atalaya.shell.register;

import io.atalaya.api.register.RegisterRecord;
import io.atalaya.shell.spi.Table;
import java.io.PrintStream;
import java.util.List;

/** The table of changes below a terminal's or a vessel's record. */
final class HistoryText {
    private HistoryText() {}

    static void print(PrintStream out, RegisterRecord record) {
        out.println();
        Table.print(
                out,
                List.of("since", "of", "field", "was", "became", "entered", "actor"),
                record.historyFields().stream(),
                "No changes.");
        if (record.fields().get("ownerUnknownBefore") instanceof String time) {
            out.println(
                    "The owner of that time is not known: an earlier release kept no former owners, and the details changed at "
                            + time + ".");
        }
    }
}
