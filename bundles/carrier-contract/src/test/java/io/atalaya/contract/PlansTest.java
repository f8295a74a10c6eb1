package io.atalaya.contract;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.command.Plan;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class PlansTest {
    @Test
    void aRoutineReportIsEnoughForAPoll() {
        assertThatCode(() -> check(Plan.Answer.POSITION, Event.ROUTINE)).doesNotThrowAnyException();
    }

    @Test
    void aCodecThatCannotEndACommandIsToldWhatToGive() {
        assertThatThrownBy(() -> check(Plan.Answer.POSITION, Event.MANUAL)).hasMessageContaining("Notice.Reported");
        assertThatThrownBy(() -> check(Plan.Answer.DUMP, Event.ROUTINE)).hasMessageContaining("Notice.DumpPart");
        assertThatThrownBy(() -> check(Plan.Answer.HOLDING, Event.ROUTINE)).hasMessageContaining("Notice.Loaded");
        assertThatThrownBy(() -> check(
                        Plan.Answer.ACKNOWLEDGEMENT, Event.ROUTINE, new Notice.Acknowledged(Instant.EPOCH, "stop")))
                .hasMessageContaining("Notice.Acknowledged of the type start");
    }

    private static void check(Plan.Answer answer, Event event, Notice... notices) throws FrameException {
        Report report = new Report(new Fix(Instant.EPOCH, null, null, null, null), Source.LIVE, event, null, null);
        new CodecContract() {
            @Override
            protected Codec codec() {
                return new FixedCodec("acme", new Message(List.of(), List.of(report), List.of(notices)));
            }

            @Override
            protected List<Frame> samples() {
                return List.of(new Frame("acme", "link", Source.LIVE, "peer", Instant.EPOCH, Bytes.EMPTY, Map.of()));
            }

            @Override
            protected List<Plan> plans() {
                return List.of(new Plan(List.of(new Plan.Step("start", Map.of(), Bytes.EMPTY, answer)), null));
            }
        }.givesTheNoticeThatEndsEachStepOfEachPlan();
    }

    private record FixedCodec(@Override String carrier, Message message) implements Codec {
        @Override
        public Envelope open(Frame frame) {
            return new Envelope(new Sender.Known(new Serial("051000001")), frame.received(), List.of(), Map.of());
        }

        @Override
        public Message decode(Frame frame, TerminalSettings terminal) {
            return message;
        }

        @Override
        public void explain(Bytes bytes, TerminalSettings terminal, Consumer<Field> fields) {}
    }
}
