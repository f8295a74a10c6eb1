package io.atalaya.files;

import io.atalaya.api.BadValueException;
import io.atalaya.api.Words;
import io.atalaya.api.language.Sentence;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A latitude or a longitude as it is taken down from the radio. It takes more forms than a file's cell, and leaves less to guess. */
enum TypedAngle {
    LATITUDE(Measure.LATITUDE, "\\d\\d"),
    LONGITUDE(Measure.LONGITUDE, "\\d{2,3}");

    private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^º]]{2,}\\.?");
    private static final Pattern WITH_MINUTES = Pattern.compile(".*\\d(\\s*[°º˚]\\s*|[\\s:\\p{Pd}]+)\\d.*");

    private final Measure measure;
    /** Degrees, minutes and perhaps seconds with nothing between them, as in 4350.5N. */
    private final Pattern packed;

    TypedAngle(Measure measure, String degrees) {
        this.measure = measure;
        packed = Pattern.compile("(?i)([NSEWO]?) ?(" + degrees + ")(\\d\\d)(\\d\\d)?([.,]\\d+)?['′’]? ?([NSEWO]?)");
    }

    /** With no hemisphere it goes by its sign. A packed one must name its hemisphere, since 0030.5 could also be degrees. */
    double read(String field, String text) {
        String abbreviated = abbreviated(text);
        String angle = unpacked(abbreviated);
        double degrees;
        try {
            degrees = this == LATITUDE ? Angles.latitude(field, angle) : Angles.longitude(field, angle);
        } catch (BadValueException e) {
            throw new BadValueException(
                    field,
                    (this == LATITUDE ? Sentence.keyed("manual.bad-latitude") : Sentence.keyed("manual.bad-longitude"))
                            .with("text", text));
        }
        if (!angle.equals(abbreviated)) {
            requireAHemisphere(field, text, angle);
        }
        return degrees;
    }

    /** Refuses an angle with minutes that has neither a hemisphere nor a sign. */
    void requireAHemisphere(String field, String text) {
        requireAHemisphere(field, text, unpacked(abbreviated(text)));
    }

    private void requireAHemisphere(String field, String text, String angle) {
        if (!Angles.hasASide(angle) && WITH_MINUTES.matcher(angle).matches()) {
            throw new BadValueException(
                    field,
                    (this == LATITUDE ? Sentence.keyed("manual.north-or-south") : Sentence.keyed("manual.east-or-west"))
                            .with("text", text));
        }
    }

    private String abbreviated(String text) {
        return WORD.matcher(Names.clean(text))
                .replaceAll(word -> mark(Words.plain(word.group())).orElse(word.group()))
                .replaceFirst("(?i)(?<=[NSEWO])\\.$", "")
                .replaceAll(" +", " ")
                .strip();
    }

    private Optional<String> mark(String word) {
        if (word.matches("grados?|deg(rees?)?")) {
            return Optional.of("°");
        }
        if (word.matches("min(ut[eo]s?)?")) {
            return Optional.of("'");
        }
        if (word.matches("seg(undos?)?|sec(onds?)?")) {
            return Optional.of("\"");
        }
        return measure.unit(word).map(sign -> word.substring(0, 1));
    }

    private String unpacked(String angle) {
        Matcher parts = packed.matcher(angle);
        return parts.matches() ? parts.replaceFirst(parts.group(4) == null ? "$1$2 $3$5$6" : "$1$2 $3 $4$5$6") : angle;
    }
}
