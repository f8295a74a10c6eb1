package io.atalaya.watch.rules;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.health.Tally;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Models;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.TerminalCheck;
import io.atalaya.store.LastHeard;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A carrier's own {@link TerminalCheck}, as a rule. One that fails leaves its alert as it is, and stops no other rule. */
public record CarrierRule(TerminalCheck check, Models models, Tally tally) implements TerminalRule {
    private static final Logger LOG = LoggerFactory.getLogger(CarrierRule.class);

    @Override
    public String type() {
        return check.type();
    }

    @Override
    public Kind kind() {
        return Kind.STATE;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        Optional<LastHeard.Heard> newest = terminal.last().newest();
        if (newest.isEmpty() || !check.carrier().equals(terminal.last().carrier())) {
            return List.of();
        }
        Terminal record = terminal.tables().terminals().get(terminal.last().serial());
        Map<String, Object> header =
                terminal.tables().frames().summary(newest.get().frame()).header();
        Optional<Sentence> wrong;
        try {
            wrong = requireNonNull(check.sentence(models.applyTo(record), header));
        } catch (RuntimeException | LinkageError e) {
            LOG.debug("The check {} failed on terminal {}", type(), record.serial(), e);
            tally.count("checks-failed");
            wrong = terminal.open(type()).stream()
                    .findFirst()
                    .map(open -> open.alert().sentence());
        }
        return wrong.stream()
                .map(sentence -> new Finding(Alert.Severity.WARNING, () -> sentence))
                .toList();
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return ClosedBecause.CAUSE_ENDED;
    }
}
