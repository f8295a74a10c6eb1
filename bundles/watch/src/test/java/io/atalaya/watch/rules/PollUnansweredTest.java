package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.command.Instruction;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PollUnansweredTest extends WiredWatch {
    @Test
    void itOpensAfterTenMinutesAndLastsUntilAnythingIsHeard() {
        send(new Instruction.Poll(false));
        pass(Duration.ofMinutes(9));
        assertThat(open()).isEmpty();
        pass(MINUTE);
        assertThat(open()).containsExactly("poll-unanswered warning");

        hear(ROUTINE, AT_SEA);
        pass(Duration.ofMinutes(20));
        assertThat(open()).isEmpty();
    }
}
