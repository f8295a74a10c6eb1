package io.atalaya.forwarding;

import static java.time.ZoneOffset.UTC;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Fix;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Vessel;
import io.atalaya.core.spi.CarrierTime;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a recipient's messages, with what the register says of each fix's own time. */
record DocumentWriter(String name, RecipientSettings settings, Clock clock) {
    /** NAF has six digits for it. */
    private static final int LAST_NUMBER = 999_999;

    /**
     * Writes a message, with as many of its vessel's next ones as a document takes, and parks those that cannot be written.
     * Returns the message with its body, unless it is one of those. A record number is used up only by one that could be written.
     */
    Optional<Forwarded> write(Tables tables, Forwarded first) {
        ForwardTable forwards = ForwardTable.of(tables);
        RecipientTable recipient = RecipientTable.of(tables, name);
        Instant now = clock.instant();
        int year = now.atOffset(UTC).getYear();
        int last = recipient.lastNumber(year);
        int number = last % LAST_NUMBER + 1;
        String cfr = cfr(tables, first.position());
        Vessel vessel = vessel(tables, first.position(), cfr);
        Map<Long, Format.Content> contents = new LinkedHashMap<>();
        for (Forwarded queued :
                forwards.withThoseThatMayShare(first, settings.format().mostPositions())) {
            Forwarded message = queued.id() == first.id()
                    ? first
                    : new MessageCorrections(tables).beforeWriting(queued).orElse(null);
            if (message == null) {
                continue;
            }
            // A document names one vessel, in one way.
            if (!Objects.equals(cfr, cfr(tables, message.position()))
                    || (message.position().terminal() != null
                            && !vessel.equals(vessel(tables, message.position(), cfr)))) {
                break;
            }
            Format.Content content = new Format.Content(
                    settings.from(),
                    settings.to(),
                    number,
                    now,
                    type(message),
                    message.position().report().fix(),
                    cfr,
                    vessel);
            Optional<Sentence> objection = objection(content);
            if (objection.isEmpty()) {
                contents.put(message.id(), content);
                continue;
            }
            forwards.recordAttempt(
                    message.id(), Forwarded.State.PARKED, objection.get().detail(), null, now);
            if (contents.isEmpty()) {
                return Optional.empty();
            }
            ForwardTable.queueOf(name).remove(tables, message.id());
        }
        Format.Written written = settings.format().write(List.copyOf(contents.values()));
        recipient.setLastNumber(year, last + 1);
        return Optional.of(forwards.setDocument(
                List.copyOf(contents.keySet()),
                new ForwardTable.Document(number, written.body(), settings.to(), written.reference())));
    }

    /** Says why a terminal's manual position could not be written. */
    Optional<Sentence> objection(Tables tables, Serial terminal, Fix fix) {
        String cfr = tables.terminals().get(terminal).cfrAt(fix.time());
        return objection(new Format.Content(
                settings.from(),
                settings.to(),
                1,
                clock.instant(),
                Forwarded.Type.MANUAL,
                fix,
                cfr,
                ownVessel(tables, cfr, fix.time())));
    }

    private Optional<Sentence> objection(Format.Content content) {
        try {
            settings.format().check(content);
            return Optional.empty();
        } catch (RefusedException e) {
            return Optional.of(e.sentence());
        }
    }

    private Forwarded.Type type(Forwarded message) {
        return settings.crossingsAsPositions() ? Selector.plainType(message.position()) : message.type();
    }

    /** A foreign vessel is known only by what its frame's header says, under the register's names. */
    private Vessel vessel(Tables tables, Position position, @Nullable String cfr) {
        if (position.terminal() != null) {
            return ownVessel(tables, cfr, CarrierTime.ofFix(position.effectiveTime(), position.carried()));
        }
        Map<String, String> particulars = new HashMap<>();
        tables.frames()
                .summary(position.frame())
                .header()
                .forEach((field, value) -> particulars.put(field, String.valueOf(value)));
        return new Vessel(requireNonNullElse(cfr, ""), particulars);
    }

    /** The centre's own terminals are on its own state's vessels, unless the register says otherwise. */
    private Vessel ownVessel(Tables tables, @Nullable String cfr, Instant time) {
        Map<String, String> particulars = new HashMap<>(Map.of("flag", settings.from()));
        Optional.ofNullable(cfr)
                .flatMap(known -> tables.history().vesselAt(known, time))
                .ifPresent(then -> particulars.putAll(then.particulars()));
        return new Vessel(requireNonNullElse(cfr, ""), particulars);
    }

    /** The register may have learnt since which vessel the terminal was on. */
    private static @Nullable String cfr(Tables tables, Position position) {
        Serial terminal = position.terminal();
        return position.cfr() != null || terminal == null
                ? position.cfr()
                : tables.terminals().get(terminal).cfrAt(position.effectiveTime());
    }
}
