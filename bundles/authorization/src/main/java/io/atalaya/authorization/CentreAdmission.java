package io.atalaya.authorization;

import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Terminal;
import io.atalaya.core.spi.Authorizer;
import org.jspecify.annotations.Nullable;

/** Another centre may answer only for itself, and for the flags that its link vouches for. */
record CentreAdmission(Frame frame, Sender.Centre centre) implements Authorizer.Admission {

    @Override
    public @Nullable Terminal terminal() {
        return null;
    }

    @Override
    public void checkEnvelope() throws FrameException {
        String code = centre.code();
        if (code != null && !code.equals(frame.peer()) && !ForeignAdmission.vouchesFor(frame, code)) {
            throw BindingAuthorizer.unknown(Sentence.keyed("frame.other-centre")
                    .with("sender", frame.peer())
                    .with("centre", code));
        }
    }

    @Override
    public void admit(Message message) throws FrameException {
        if (!message.reports().isEmpty()) {
            throw FrameException.malformed(Sentence.keyed("frame.reports-in-answer"));
        }
    }
}
