package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.watch.WiredWatch;
import org.junit.jupiter.api.Test;

class ZoneExitTest extends WiredWatch {
    @Test
    void itLastsUntilTheNextReport() {
        zone("'name':'Banco'");
        sail(INSIDE, OUTSIDE);

        assertThat(details("zone-exit")).containsExactly("Out of Banco at 2026-03-15T13:15:00Z.");
        assertOpenUntilASoundReport("zone-exit notice", OUTSIDE);
    }

    @Test
    void leavingPortIsNoAlert() {
        port(INSIDE);
        sail(INSIDE, OUTSIDE);

        assertThat(alerts()).isEmpty();
    }
}
