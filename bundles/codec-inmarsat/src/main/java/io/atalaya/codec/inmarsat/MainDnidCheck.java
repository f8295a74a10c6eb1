package io.atalaya.codec.inmarsat;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.TerminalCheck;
import io.atalaya.elb.Model;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** A terminal sends its events only to the main DNID of the region that it is in (3.2.5.2.6). */
@Component
public final class MainDnidCheck implements TerminalCheck {
    @Override
    public String carrier() {
        return InmarsatCodec.CARRIER;
    }

    @Override
    public String type() {
        return "no-main-dnid";
    }

    @Override
    public Optional<String> check(Terminal terminal, Map<String, Object> header) {
        return sentence(terminal, header).map(Sentence::detail);
    }

    @Override
    public Optional<Sentence> sentence(Terminal terminal, Map<String, Object> header) {
        // Only the order's terminals have a main DNID.
        if (Model.of(terminal.settings()).profile() != Model.Profile.ES
                || !(header.get("ocean") instanceof String region)) {
            return Optional.empty();
        }
        Ocean ocean = Ocean.parse(region);
        return Membership.of(terminal.enrolment()).stream()
                        .anyMatch(held -> held.mainIn().contains(ocean))
                ? Optional.empty()
                : Optional.of(Sentence.keyed("alert.no-main-dnid").with("ocean", ocean));
    }
}
