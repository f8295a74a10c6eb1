package io.atalaya.route.naf.intake;

import io.atalaya.api.Words;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Refusal;
import java.util.Arrays;

/** Why a message is refused, with the number that a RET gives for it. */
enum Fault {
    UNREADABLE(101),
    BAD_VALUE(102),
    MISSING(104),
    NOT_AUTHORISED(106),
    IN_THE_FUTURE(151);

    final int number;

    Fault(int number) {
        this.number = number;
    }

    FrameException because(String sentence) {
        return FrameException.malformed(sentence + ending());
    }

    static Fault of(Refusal refusal) {
        Fault usual = refusal.reason() == Reason.MALFORMED ? UNREADABLE : NOT_AUTHORISED;
        return Arrays.stream(values())
                .filter(fault -> refusal.detail().endsWith(fault.ending()))
                .findFirst()
                .orElse(usual);
    }

    /** Returns the words for another centre's error number, in brackets, if it is a known one. */
    static String meaning(String number) {
        return Arrays.stream(values())
                .filter(fault -> number.equals(Integer.toString(fault.number)))
                .map(fault -> " (" + Words.of(fault).replace('-', ' ') + ")")
                .findFirst()
                .orElse("");
    }

    private String ending() {
        return " (RE " + number + ").";
    }
}
