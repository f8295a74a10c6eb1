package io.atalaya.authorization;

import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.register.Vessel;
import io.atalaya.core.spi.Authorizer;
import io.atalaya.store.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Another centre may report only the flags that its link vouches for.
 *
 * @param ours the CFR of the vessel with one of this centre's terminals that the frame names, if it names one
 * @param flags the vessel's by the frame and, where that has it, by the register
 */
record ForeignAdmission(
        Frame frame, List<String> flags, @Nullable String ours) implements Authorizer.Admission {

    static ForeignAdmission of(Tables tables, Frame frame, Sender.Foreign vessel, Map<String, Object> header) {
        List<String> named = new ArrayList<>(tables.vessels()
                .knownAs(Objects.toString(header.get("ircs"), null), Objects.toString(header.get("uvi"), null)));
        Optional.ofNullable(vessel.cfr()).map(Vessel::plainCode).ifPresent(cfr -> named.add(0, cfr));
        Stream<String> registered = named.stream()
                .flatMap(cfr ->
                        tables.vessels().find(cfr).map(entry -> entry.vessel().flag()).stream());
        return new ForeignAdmission(
                frame,
                Stream.concat(Stream.of(vessel.flag()), registered).toList(),
                named.stream()
                        .filter(cfr -> carriesATerminal(tables, cfr))
                        .findFirst()
                        .orElse(null));
    }

    private static boolean carriesATerminal(Tables tables, String cfr) {
        return tables.terminals().aboard(cfr).stream()
                .anyMatch(serial -> tables.terminals().get(serial).status() != Terminal.Status.RETIRED);
    }

    @Override
    public @Nullable Terminal terminal() {
        return null;
    }

    @Override
    public void checkEnvelope() throws FrameException {
        if (ours != null) {
            throw BindingAuthorizer.unknown(Sentence.keyed("frame.our-vessel")
                    .with("sender", frame.peer())
                    .with("cfr", ours));
        }
        for (String flag : flags) {
            if (!vouchesFor(frame, flag)) {
                throw BindingAuthorizer.unknown(Sentence.keyed("frame.other-flag")
                        .with("sender", frame.peer())
                        .with("flag", flag)
                        .with("flags", frame.context().getOrDefault(Frame.FLAGS, "")));
            }
        }
    }

    static boolean vouchesFor(Frame frame, String flag) {
        return !flag.isEmpty()
                && Arrays.asList(frame.context().getOrDefault(Frame.FLAGS, "").split(",", -1))
                        .contains(flag);
    }

    @Override
    public void admit(Message message) throws FrameException {
        if (message.reports().stream().anyMatch(report -> report.source() != Source.FOREIGN)) {
            throw FrameException.malformed(Sentence.keyed("frame.not-foreign"));
        }
    }
}
