package io.atalaya.itests.archive;

import static java.time.ZoneOffset.UTC;

import java.time.Duration;
import java.time.OffsetDateTime;

/** For tests of what starts again each year, such as record numbers. The gateway runs on the machine's clock. */
final class Calendar {
    private static final Duration LONGEST_TEST = Duration.ofMinutes(3);

    private Calendar() {}

    /** Returns at once, except in the last minutes of a year, which it lets pass. */
    static void awaitRoomInTheYear() {
        Appliance.soon().atMost(LONGEST_TEST.multipliedBy(2)).until(() -> {
            OffsetDateTime now = OffsetDateTime.now(UTC);
            return now.plus(LONGEST_TEST).getYear() == now.getYear();
        });
    }
}
