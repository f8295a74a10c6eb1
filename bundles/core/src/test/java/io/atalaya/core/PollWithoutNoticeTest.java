package io.atalaya.core;

import static io.atalaya.api.command.Command.State.DONE;
import static io.atalaya.api.command.Command.State.SENT;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.command.Instruction;
import io.atalaya.simulator.iridium.Samples;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Commands through a codec that gives reports, and no notice of them. */
class PollWithoutNoticeTest extends WiredCommands {
    private static final Instruction POLL = new Instruction.Poll(false);

    private volatile List<Report> reports = List.of();

    @BeforeEach
    void replaceTheCodec() {
        plugins.removeCodec(iridium);
        plugins.addCodec(new Codec() {
            @Override
            public String carrier() {
                return iridium.carrier();
            }

            @Override
            public Envelope open(Frame frame) throws FrameException {
                return iridium.open(frame);
            }

            @Override
            public Message decode(Frame frame, TerminalSettings terminal) throws FrameException {
                return new Message(iridium.decode(frame, terminal).claims(), reports, List.of());
            }

            @Override
            public void explain(Bytes message, TerminalSettings terminal, Consumer<Field> fields) {}
        });
    }

    @Test
    void aPollEndsOnTheNewestRoutineReportOfAFrame() {
        long id = send(POLL);
        receiveReports(reportOf(60, Source.LIVE, Event.ROUTINE), reportOf(0, Source.LIVE, Event.ROUTINE));
        assertThat(command(id).state()).isEqualTo(DONE);
        assertThat(command(id).detail()).contains(clock.instant().toString());
    }

    @Test
    void anOldFixAnEventAndARecordFromMemoryEndNoPoll() {
        long id = send(POLL);
        receiveReports(
                reportOf(60, Source.LIVE, Event.ROUTINE),
                reportOf(0, Source.LIVE, Event.POWER_LOST),
                reportOf(0, Source.DUMP, Event.ROUTINE));
        assertThat(command(id).state()).isEqualTo(SENT);
    }

    @Test
    void aReportEndsNoCommandThatAwaitsAnAcknowledgement() {
        long id = send(new Instruction.Interval(30));
        receiveReports(reportOf(0, Source.LIVE, Event.ROUTINE));
        assertThat(command(id).state()).isEqualTo(SENT);
    }

    private Report reportOf(int minutesAgo, Source source, Event event) {
        return new Report(Samples.fix(clock.instant().minusSeconds(60L * minutesAgo)), source, event, null, null);
    }

    private void receiveReports(Report... decoded) {
        reports = List.of(decoded);
        assertThat(report(Samples.CIR).refusal()).isNull();
    }
}
