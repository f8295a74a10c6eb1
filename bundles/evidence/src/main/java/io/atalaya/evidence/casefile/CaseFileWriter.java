package io.atalaya.evidence.casefile;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.atalaya.api.command.Command;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.evidence.PositionFormat;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.api.watch.Zone;
import io.atalaya.evidence.seal.CoveringSeals;
import io.atalaya.evidence.seal.PeriodCheck;
import io.atalaya.evidence.seal.Seal;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one case file. {@link #write} has its contents in order. */
public record CaseFileWriter(Sources sources, Signer signer, String centre, Instant now) {
    private static final Gson JSON =
            new GsonBuilder().serializeNulls().disableHtmlEscaping().create();

    /** {@code seal} seals all that is stored. */
    public CaseFiles.Summary write(CaseFiles.Request request, Runnable seal, OutputStream out) throws IOException {
        CaseRecords records = CaseRecords.read(sources.store, sources.notices(), request);
        FrameRecords frames = new FrameRecords(sources, records);
        SignedZip zip = new SignedZip(out, now);

        zip.add("frames.jsonl", frames::writeTo);
        // After the frames are chosen, so that none can have arrived unsealed meanwhile.
        seal.run();
        List<Seal> seals = sources.store.read(tables -> CoveringSeals.of(tables, List.copyOf(frames.links.keySet())));
        PeriodCheck.require(sources.store, request);

        zip.add(
                "positions.csv",
                text -> PositionFormat.CSV.write(records.positions().iterator(), true, text, CaseFileWriter::json));
        zip.add(
                "positions.geojson",
                text -> PositionFormat.GEOJSON.write(records.positions().iterator(), true, text, CaseFileWriter::json));
        zip.add("vessel.json", text -> text.write(json(records.particulars()) + "\n"));
        addCircumstances(zip, CaseContext.of(sources, records));
        addLines(zip, "alerts.jsonl", records.alerts().stream().map(Alert::fields));
        addLines(zip, "commands.jsonl", records.commands().stream().map(Command::fields));
        addLines(
                zip,
                "notices.jsonl",
                records.notices().stream().map(notice -> withoutOthers(notice, request.withOwner())));
        addLines(
                zip,
                "seals.jsonl",
                seals.stream().map(covering -> covering.entry().fields()));
        HtmlReport report = new HtmlReport(records, frames, seals, new Wording(request.language()));
        zip.add("report.html", text -> text.write(report.html(sources, signer, centre, now)));

        SignedZip.Signed signed = zip.finish(signer);
        CaseFiles.Summary summary = new CaseFiles.Summary(
                records.positions().size(),
                frames.links.size(),
                signed.digest(),
                signer.fingerprint(),
                signed.stamped());
        sources.store.change(tables -> tables.audit()
                .record(
                        "case-file",
                        request.vessel(),
                        Map.of(),
                        Map.of(
                                "from",
                                request.from().toString(),
                                "to",
                                request.to().toString(),
                                "withOwner",
                                request.withOwner(),
                                "positions",
                                summary.positions(),
                                "digest",
                                summary.digest(),
                                "signer",
                                summary.signer(),
                                "timestamp",
                                Objects.toString(summary.stamped(), "none"))));
        return summary;
    }

    /** They are held no longer than this, since the zones can run to many megabytes. */
    private static void addCircumstances(SignedZip zip, CaseContext context) throws IOException {
        addLines(zip, "terminals.jsonl", context.terminals().stream());
        addText(zip, "zones.geojson", Zone.featureCollectionInParts(context.zones(), CaseFileWriter::json).stream());
        addLines(zip, "changes.jsonl", context.changes().stream());
    }

    /** A digest's text tells of other vessels. */
    private static Map<String, @Nullable Object> withoutOthers(SentNotice notice, boolean withOwner) {
        Map<String, @Nullable Object> fields = notice.fields(withOwner);
        if (notice.inDigest()) {
            fields.put("subject", null);
            fields.put("body", null);
        }
        return fields;
    }

    private static void addLines(SignedZip zip, String name, Stream<? extends Map<String, ?>> records)
            throws IOException {
        addText(zip, name, records.map(record -> json(record) + "\n"));
    }

    private static void addText(SignedZip zip, String name, Stream<String> parts) throws IOException {
        zip.add(name, text -> {
            for (Iterator<String> part = parts.iterator(); part.hasNext(); ) {
                text.write(part.next());
            }
        });
    }

    static String json(Map<String, ?> fields) {
        // Left to itself, Gson writes to a buffer that takes a lock for every token.
        StringBuilder text = new StringBuilder();
        JSON.toJson(fields, text);
        return text.toString();
    }
}
