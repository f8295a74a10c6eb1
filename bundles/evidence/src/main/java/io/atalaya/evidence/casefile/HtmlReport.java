package io.atalaya.evidence.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Words;
import io.atalaya.api.access.Actor;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zones;
import io.atalaya.evidence.seal.Seal;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** {@code report.html}, which needs nothing else to be shown or printed. Every cell is HTML by the time that it is laid out. */
record HtmlReport(CaseRecords records, FrameRecords frames, List<Seal> seals, Wording words) {
    /** Some twenty pages. */
    private static final int MOST_ROWS = 1000;

    String html(Sources sources, Signer signer, String centre, Instant now) throws IOException {
        CaseFiles.Request request = records.request();
        Map<String, String> particulars = records.particulars();
        String title = words.say(
                "title",
                particulars.getOrDefault(
                        "vessel", particulars.getOrDefault("cfr", particulars.getOrDefault("ircs", ""))));
        List<Gap> gaps = Gap.in(records, now);
        List<Alert> alarms = records.alerts().stream()
                .filter(alert -> alert.severity() == Alert.Severity.ALARM && !alert.withdrawn())
                .toList();
        return String.join(
                "\n",
                "<!doctype html><html lang=\"" + Words.of(words.language()) + "\"><meta charset=\"utf-8\"><title>"
                        + title + "</title>",
                "<style>" + style() + "</style>",
                "<p class=\"centre\">" + Wording.escaped(centre) + "</p><h1>" + title + "</h1>",
                paragraph(
                        "period",
                        Wording.time(request.from()),
                        Wording.time(request.to()),
                        Wording.time(now),
                        Actor.current()),
                particulars(particulars),
                heading("track"),
                new TrackChart(records, alarms, sources).svg(words),
                heading("alarms"),
                paragraph("alarms.note"),
                alarms(alarms),
                heading("gaps"),
                paragraph("gaps.note", Gap.longestSilence(records).toMinutes() + " min"),
                gaps(gaps, sources.zones),
                heading("origins"),
                origins(),
                positions(),
                heading("signature"),
                signature(signer),
                heading("files"),
                files(),
                "</html>\n");
    }

    private String particulars(Map<String, String> particulars) {
        return Stream.concat(
                        particulars.entrySet().stream()
                                .map(entry -> Map.entry(words.word(entry.getKey()), Wording.escaped(entry.getValue()))),
                        records.terminals().stream()
                                .map(terminal -> Map.entry(
                                        words.word("terminal"),
                                        Wording.escaped(terminal.serial() + " (" + terminal.carrier() + ")"))))
                .map(entry -> "<dt>" + entry.getKey() + "<dd>" + entry.getValue())
                .collect(joining("", "<dl>", "</dl>"));
    }

    private String alarms(List<Alert> alarms) {
        return table(
                        "alarms",
                        alarms,
                        alert -> List.of(
                                Long.toString(alert.id()),
                                Wording.time(alert.opened()),
                                "<b>" + words.type(alert) + "</b><br>" + words.sentence(alert),
                                alert.acknowledgedBy() == null
                                        ? "–"
                                        : Wording.escaped(alert.acknowledgedBy() + ": " + alert.note())))
                + paragraph("alarms.others", records.alerts().size() - alarms.size());
    }

    private String gaps(List<Gap> gaps, Zones zones) {
        return table(
                "gaps",
                gaps,
                gap -> List.of(
                        Wording.time(gap.from()),
                        Wording.time(gap.to()),
                        length(Duration.between(gap.from(), gap.to())),
                        String.join("<br>", gap.known(records, frames, zones, words))));
    }

    private static String length(Duration gap) {
        return "%d\u00a0h\u00a0%02d\u00a0min".formatted(gap.toHours(), gap.toMinutesPart());
    }

    private String origins() {
        record Span(int positions, Instant first, Instant last) {}
        Map<List<String>, Span> byOrigin = new LinkedHashMap<>();
        for (Position position : records.positions()) {
            byOrigin.merge(
                    List.of(
                            Words.of(position.report().source()),
                            Objects.toString(position.terminal(), "–"),
                            frames.links.getOrDefault(position.frame(), "")),
                    new Span(1, position.effectiveTime(), position.effectiveTime()),
                    (known, next) -> new Span(known.positions + 1, known.first, next.last));
        }
        return table(
                "origins",
                List.copyOf(byOrigin.entrySet()),
                origin -> List.of(
                        words.word(origin.getKey().get(0)),
                        origin.getKey().get(1),
                        Wording.escaped(origin.getKey().get(2)),
                        Integer.toString(origin.getValue().positions),
                        Wording.time(origin.getValue().first),
                        Wording.time(origin.getValue().last)));
    }

    private String positions() {
        long doubtful = records.positions().stream()
                .filter(position -> !position.hasBelievableTime())
                .count();
        String clocks = doubtful == 0 ? "" : paragraph("positions.clock", doubtful);
        if (records.positions().size() > MOST_ROWS) {
            return paragraph("positions.many", records.positions().size()) + clocks;
        }
        return clocks
                + table("positions", records.positions(), position -> {
                    Fix fix = position.report().fix();
                    Event event = position.report().event();
                    return List.of(
                            Wording.time(position.effectiveTime()) + (position.hasBelievableTime() ? "" : "*"),
                            Wording.escaped(fix.place()).replace(" ", "\u00a0"),
                            Wording.escaped(fix.speed()),
                            Wording.escaped(fix.course()),
                            fix.fishing() == null
                                    ? "–"
                                    : words.word(fix.fishing().toString()),
                            words.word(Words.of(position.report().source()))
                                    + (event == Event.ROUTINE || event == Event.MANUAL
                                            ? ""
                                            : "; " + words.word("event-" + Words.of(event))),
                            Long.toString(position.frame()));
                });
    }

    private String signature(Signer signer) {
        return String.join(
                "\n",
                paragraph("signature.proves"),
                Stream.of("truth", "time", "whole", "who")
                        .filter(limit -> !limit.equals("time") || !signer.isStamped())
                        .map(limit -> "<li>" + words.say("signature.not." + limit))
                        .collect(joining("", paragraph("signature.not") + "<ul>", "</ul>")),
                seals.isEmpty()
                        ? ""
                        : paragraph(
                                "signature.seals",
                                frames.links.size(),
                                seals.size(),
                                seals.get(seals.size() - 1).entry().id(),
                                seals.get(seals.size() - 1).entry().hash()),
                paragraph("signature.check"),
                "<pre>" + CheckCommands.SIGNATURE.replace("&", "&amp;").replace(">", "&gt;") + "</pre>",
                paragraph("signature.signer", signer.subject()),
                "<pre>" + signer.fingerprint() + "</pre>",
                signer.isStamped()
                        ? paragraph("signature.stamp") + "<pre>" + CheckCommands.TIME_STAMP.replace("&", "&amp;")
                                + "</pre>"
                        : "");
    }

    private String files() {
        return Stream.of(
                                "frames.jsonl",
                                "positions.csv",
                                "positions.geojson",
                                "vessel.json",
                                "terminals.jsonl",
                                "zones.geojson",
                                "changes.jsonl",
                                "alerts.jsonl",
                                "commands.jsonl",
                                "notices.jsonl",
                                "seals.jsonl")
                        .map(file -> "<dt>" + file + "<dd>" + words.say("file." + file))
                        .collect(joining("", "<dl class=\"files\">", "</dl>"))
                + (frames.withheld == 0 ? "" : paragraph("files.withheld", frames.withheld));
    }

    private <T> String table(String name, List<T> items, Function<T, List<String>> row) {
        if (items.isEmpty()) {
            return paragraph("none");
        }
        return items.stream()
                        .limit(MOST_ROWS)
                        .map(item -> "<tr><td>" + String.join("<td>", row.apply(item)))
                        .collect(joining(
                                "\n",
                                "<table class=\"" + name + "\"><thead><tr><th>"
                                        + words.say(name + ".columns").replace("|", "<th>") + "<tbody>\n",
                                "</table>"))
                + (items.size() > MOST_ROWS ? paragraph("more", items.size() - MOST_ROWS) : "");
    }

    private String heading(String key) {
        return "<h2>" + words.say(key) + "</h2>";
    }

    private String paragraph(String key, Object... values) {
        return "<p>" + words.say(key, values) + "</p>";
    }

    private static String style() throws IOException {
        try (InputStream css = requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), UTF_8);
        }
    }
}
