package io.atalaya.route.inmarsat.les;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StationErrorTest {
    @Test
    void anUnknownMailboxIsNoCleanDownload() {
        assertThat(StationError.in("DNID 9900 1\r\nUnknown mailbox.\r\n> "))
                .contains(new StationError("Unknown mailbox", StationError.Group.FINAL));
    }
}
