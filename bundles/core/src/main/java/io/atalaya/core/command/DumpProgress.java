package io.atalaya.core.command;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.command.Command;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.store.CommandRow;
import java.util.List;

/** Follows a dump from its first part until it is whole, or until no more is to be expected. */
record DumpProgress(CommandLog log, CommandRow row, DumpQuery query) {
    void add(List<Report> reports) {
        Coverage coverage = coverage();
        reports.stream()
                .filter(report -> report.source() == Source.DUMP)
                .forEach(report -> coverage.add(report.fix().time()));
        row.accepted = true;
        row.coverage = coverage.toBytes().toArray();
        if (coverage.gaps().isEmpty()) {
            log.stepDone(row, "Whole: " + coverage.received() + " records.");
        } else {
            // The dispatcher looks in from now on, to see whether the parts have stopped.
            row.due = log.now();
            log.update(
                    row,
                    Command.State.DELIVERED,
                    "Received %d of about %d records.".formatted(coverage.received(), coverage.expected()));
        }
    }

    void endWithGaps() {
        Coverage coverage = coverage();
        log.update(
                row,
                Command.State.FAILED,
                "Incomplete: %d of about %d records, all kept. %s"
                        .formatted(coverage.received(), coverage.expected(), coverage.describeGaps()));
    }

    private Coverage coverage() {
        return new Coverage(query, row.coverage == null ? Bytes.EMPTY : Bytes.of(row.coverage));
    }
}
