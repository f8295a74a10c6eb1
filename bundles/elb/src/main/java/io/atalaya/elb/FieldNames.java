package io.atalaya.elb;

import io.atalaya.api.language.Sentence;

/** Words the name that a codec gave to {@link BitReader}, for a refusal. */
final class FieldNames {
    private FieldNames() {}

    /** Returns a phrase or, for a name that has no translation, such as CIR, the name itself. */
    static Object phrase(String name) {
        return switch (name) {
            case "latitude degrees" -> Sentence.keyed("field.latitude-degrees");
            case "latitude minutes" -> Sentence.keyed("field.latitude-minutes");
            case "latitude fraction" -> Sentence.keyed("field.latitude-fraction");
            case "longitude degrees" -> Sentence.keyed("field.longitude-degrees");
            case "longitude minutes" -> Sentence.keyed("field.longitude-minutes");
            case "longitude fraction" -> Sentence.keyed("field.longitude-fraction");
            case "south flag" -> Sentence.keyed("field.south-flag");
            case "west flag" -> Sentence.keyed("field.west-flag");
            case "place" -> Sentence.keyed("field.place");
            case "speed" -> Sentence.keyed("field.speed");
            case "course" -> Sentence.keyed("field.course");
            case "year" -> Sentence.keyed("field.year");
            case "month" -> Sentence.keyed("field.month");
            case "day" -> Sentence.keyed("field.day");
            case "hour" -> Sentence.keyed("field.hour");
            case "minute" -> Sentence.keyed("field.minute");
            case "code" -> Sentence.keyed("field.code");
            case "fishing" -> Sentence.keyed("field.fishing");
            case "data" -> Sentence.keyed("field.data");
            case "payload" -> Sentence.keyed("field.payload");
            case "protocol revision" -> Sentence.keyed("field.protocol-revision");
            case "message length" -> Sentence.keyed("field.message-length");
            case "element id" -> Sentence.keyed("field.element-id");
            case "element length" -> Sentence.keyed("field.element-length");
            case "record marker" -> Sentence.keyed("field.record-marker");
            case "record type" -> Sentence.keyed("field.record-type");
            case "header length" -> Sentence.keyed("field.header-length");
            case "end of header" -> Sentence.keyed("field.end-of-header");
            case "data length" -> Sentence.keyed("field.data-length");
            case "mobile number" -> Sentence.keyed("field.mobile-number");
            case "Unix time" -> Sentence.keyed("field.unix-time");
            case "acknowledgement flag" -> Sentence.keyed("field.acknowledgement-flag");
            default -> name;
        };
    }
}
