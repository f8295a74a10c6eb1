package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.store.TestBackup;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class RestoredCommandsTest extends WiredCommands {
    @Test
    void aForgottenCommandIsFlushedAndItsDeliveryEndsNoNewOne() throws Exception {
        send(new Instruction.Start());
        obey();
        clock.pass(Duration.ofMinutes(5));
        TestBackup backup = TestBackup.take(folder);
        long forgotten = send(new Instruction.Stop());
        List<Bytes> onTheirWay = sessions();
        restore(backup);

        long id = send(new Instruction.Interval(30));
        onTheirWay.forEach(this::receive);

        assertThat(id).isGreaterThan(forgotten);
        assertThat(command(id).state()).isEqualTo(Command.State.SENT);
        assertThat(link.last().supersedes()).isTrue();
        clock.pass(Duration.ofMinutes(1));
        obey();
        assertThat(command(id).state()).isEqualTo(Command.State.DONE);
        send(new Instruction.Stop());
        assertThat(link.last().supersedes()).as("the second").isFalse();
    }

    @Test
    void anOpenCommandStaysOpenAndItsNextRevisionIsAboveAllThatWerePublished() throws Exception {
        long id = send(new Instruction.Poll(false));
        TestBackup backup = TestBackup.take(folder);
        obey();
        int published = command(id).revision();
        restore(backup);

        assertThat(command(id).state()).isEqualTo(Command.State.SENT);
        commands.cancel(id, "tester");

        assertThat(command(id).revision()).isGreaterThan(published);
        assertThat(command(send(new Instruction.Stop())).revision()).isEqualTo(2);
    }

    private void restore(TestBackup backup) throws IOException {
        stop();
        backup.restore();
        start();
    }
}
