package io.atalaya.route.inmarsat.les;

import java.util.Optional;
import java.util.regex.Pattern;

/** What a station's error means for whoever asked. */
record StationError(String words, Group group) {
    enum Group {
        RETRY("Memory shortage|Messagestore full|Sequencenumber table is full|Try again later|Too many commands"),
        RIGHTS("Login incorrect|Unknown user|is barred|service is disabled|Sorry, "),
        EMPTY("DNID file is empty|No message\\(s\\)"),
        FINAL(
                "Failed|Cannot reach the mobile|not in ocean region|No DNID|Unknown (DNID|command|message|mailbox)|DNID file is full|Missing user ack|No legal address|too large|not supported|not allowed|Only a individual|Illegal |Command failed");

        private final Pattern pattern;

        Group(String pattern) {
            this.pattern = Pattern.compile(pattern);
        }
    }

    static Optional<StationError> in(String reply) {
        for (Group group : Group.values()) {
            Optional<String> line =
                    reply.lines().filter(group.pattern.asPredicate()).findFirst();
            if (line.isPresent()) {
                return Optional.of(new StationError(
                        line.get().strip().replaceFirst("^Failed: *", "").replaceFirst("\\.?[ >]*$", ""), group));
            }
        }
        return Optional.empty();
    }
}
