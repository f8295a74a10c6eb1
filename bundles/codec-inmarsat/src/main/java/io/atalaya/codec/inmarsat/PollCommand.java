package io.atalaya.codec.inmarsat;

import java.util.Arrays;
import java.util.Optional;

/** The order's polling commands (3.2.6.3), named as the instructions are, with the response that each asks for. */
enum PollCommand {
    POLL(0x00, 'D'),
    INTERVAL(0x04, 'N'),
    START(0x05, 'D'),
    STOP(0x06, 'N'),
    SEND(0x09, 'N'),
    DNID_LOAD(0x0A, 'N'),
    DNID_DELETE(0x0B, 'N'),
    DUMP(0x40, 'M');

    final int code;

    /** D for a data report, M for a message, N for none. */
    final char response;

    PollCommand(int code, char response) {
        this.code = code;
        this.response = response;
    }

    static Optional<PollCommand> of(int code) {
        return Arrays.stream(values()).filter(command -> command.code == code).findFirst();
    }
}
