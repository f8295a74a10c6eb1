package io.atalaya.api.watch;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.language.Sentence;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that needs attention.
 *
 * @param terminal null for an alert about a foreign vessel or one of the centre's own links
 * @param opened the time of the fix that caused it or, if none did, when it was raised
 * @param closed when the watch took it off the open list, which is apart from anyone's acknowledging it
 * @param revision rises with every change
 * @param cfr the vessel that it concerns, whichever carries the terminal now
 * @param raised when the watch found it
 * @param withdrawn whether later reports or a correction showed it to be mistaken. It is then closed too
 * @param ended when its cause ended: for a fault of fixes, the time of the last that showed it. Null while it lasts
 * @param correction the id of the last correction that changed it
 * @param closedBecause null while it is open, and if release 1.0 or 1.1 closed it
 */
public record Alert(
        long id,
        @Nullable Serial terminal,
        String type,
        Severity severity,
        String detail,
        Instant opened,
        @Nullable Instant closed,
        @Nullable Instant acknowledged,
        @Nullable String acknowledgedBy,
        @Nullable String note,
        int revision,
        @Nullable String cfr,
        Instant raised,
        boolean withdrawn,
        @Nullable Sentence sentence,
        @Nullable Instant ended,
        @Nullable Long correction,
        @Nullable ClosedBecause closedBecause) {
    /** For an alert whose cause ended when it closed, and that no correction has changed. */
    public Alert(
            long id,
            @Nullable Serial terminal,
            String type,
            Severity severity,
            String detail,
            Instant opened,
            @Nullable Instant closed,
            @Nullable Instant acknowledged,
            @Nullable String acknowledgedBy,
            @Nullable String note,
            int revision,
            @Nullable String cfr,
            Instant raised,
            boolean withdrawn,
            @Nullable Sentence sentence) {
        this(
                id,
                terminal,
                type,
                severity,
                detail,
                opened,
                closed,
                acknowledged,
                acknowledgedBy,
                note,
                revision,
                cfr,
                raised,
                withdrawn,
                sentence,
                closed,
                null,
                null);
    }

    /** For an alert whose detail has no key. */
    public Alert(
            long id,
            @Nullable Serial terminal,
            String type,
            Severity severity,
            String detail,
            Instant opened,
            @Nullable Instant closed,
            @Nullable Instant acknowledged,
            @Nullable String acknowledgedBy,
            @Nullable String note,
            int revision,
            @Nullable String cfr,
            Instant raised,
            boolean withdrawn) {
        this(
                id,
                terminal,
                type,
                severity,
                detail,
                opened,
                closed,
                acknowledged,
                acknowledgedBy,
                note,
                revision,
                cfr,
                raised,
                withdrawn,
                null);
    }

    /** For an alert that names no vessel and was raised when it opened. */
    public Alert(
            long id,
            @Nullable Serial terminal,
            String type,
            Severity severity,
            String detail,
            Instant opened,
            @Nullable Instant closed,
            @Nullable Instant acknowledged,
            @Nullable String acknowledgedBy,
            @Nullable String note,
            int revision) {
        this(
                id,
                terminal,
                type,
                severity,
                detail,
                opened,
                closed,
                acknowledged,
                acknowledgedBy,
                note,
                revision,
                null,
                opened,
                false);
    }

    /** From least to most pressing. */
    public enum Severity {
        NOTICE,
        WARNING,
        ALARM
    }

    /** Returns the detail by key. For one that an earlier release stored, the key is found from its English. */
    @Override
    public Sentence sentence() {
        return sentence == null ? Sentence.of(detail) : sentence;
    }

    /** Returns the alert as the shell and the bus write it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", id);
        fields.put("terminal", Objects.toString(terminal, null));
        fields.put("type", type);
        fields.put("severity", Words.of(severity));
        Sentence.putDetail(fields, detail, sentence());
        fields.put("opened", opened.toString());
        fields.put("closed", Objects.toString(closed, null));
        fields.put("acknowledged", Objects.toString(acknowledged, null));
        fields.put("acknowledgedBy", acknowledgedBy);
        fields.put("note", note);
        fields.put("revision", revision);
        fields.put("cfr", cfr);
        fields.put("raised", raised.toString());
        fields.put("withdrawn", withdrawn);
        fields.put("ended", Objects.toString(ended, null));
        fields.put("correction", correction);
        fields.put("closedBecause", closedBecause == null ? null : Words.of(closedBecause));
        return fields;
    }
}
