package io.atalaya.authorization;

import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.Authorizer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Another centre may report only the flags that its link vouches for. */
record ForeignAdmission(Frame frame, Sender.Foreign vessel, boolean carriesOurTerminal)
        implements Authorizer.Admission {
    @Override
    public @Nullable Terminal terminal() {
        return null;
    }

    @Override
    public void checkEnvelope() throws FrameException {
        if (carriesOurTerminal) {
            throw BindingAuthorizer.unknown("%s may not report %s, which carries one of this centre's terminals."
                    .formatted(frame.peer(), vessel.cfr()));
        }
        String flags = frame.context().getOrDefault(Frame.FLAGS, "");
        if (vessel.flag().isEmpty() || !Arrays.asList(flags.split(",", -1)).contains(vessel.flag())) {
            throw BindingAuthorizer.unknown("%s may not report vessels of the flag %s, only: %s."
                    .formatted(frame.peer(), vessel.flag(), flags));
        }
    }

    @Override
    public void admit(Message message) throws FrameException {
        if (message.reports().stream().anyMatch(report -> report.source() != Source.FOREIGN)) {
            throw FrameException.malformed("A foreign vessel's reports must have the source foreign.");
        }
    }
}
