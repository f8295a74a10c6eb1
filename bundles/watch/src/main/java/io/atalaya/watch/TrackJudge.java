package io.atalaya.watch;

import io.atalaya.api.Event;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.LastHeard;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.alerts.AlertCause;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.rules.Fixes;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.Track;
import io.atalaya.watch.rules.TrackRule;
import io.atalaya.watch.rules.TrackRule.Trait;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Brings one rule's alerts into line with a track that has gained a position. Whatever the order of arrival, each episode
 * ends up with one alert, dated by its first fix.
 */
final class TrackJudge {
    /** How far a leg's alert may move to the part of the leg that a late fix has shown to be at fault. */
    private static final Duration LONGEST_MOVE = Duration.ofDays(1);

    private static final Comparator<StoredAlert> LATEST_LAST = Comparator.comparing(
            StoredAlert::alert, Comparator.comparing(Alert::opened).thenComparingLong(Alert::id));

    private final TrackRule rule;
    private final Track track;
    private final FaultEpisodes episodes;
    private final AlertBook book;

    private TrackJudge(TrackRule rule, Track track, AlertBook book) {
        this.rule = rule;
        this.track = track;
        this.book = book;
        episodes = new FaultEpisodes(rule, track);
    }

    static void judge(Position fix, Track track, AlertBook book) {
        for (TrackRule rule : Rules.OF_TRACKS) {
            if (rule.reads(fix, track)) {
                new TrackJudge(rule, track, book).judge(fix);
            }
        }
    }

    private void judge(Position fix) {
        Optional<Position> next = episodes.after(fix).findFirst();
        // In a backlog or a dump the next is there already, and its own judging takes this one into account.
        boolean inOrder =
                next.stream().allMatch(other -> Fixes.sameTerminal(fix, other) && track.wasStoredAfter(other, fix));
        List<Position> later = inOrder ? List.of() : episodes.affectedBy(fix);
        raiseWhatStartsAt(fix);
        later.forEach(this::raiseWhatStartsAt);
        later.forEach(this::reviewAlertsOf);
        if (next.isEmpty() && tellsOfThePresent(fix)) {
            List<Finding> faults = rule.faultsAt(fix, track);
            raiseWhatLasts(fix, faults);
            closeWhatHasEnded(fix, faults);
        } else if (!episodes.has(Trait.NEEDS_BEGINNING) && !episodes.has(Trait.EACH_FIX)) {
            rule.faultsAt(fix, track).forEach(finding -> raiseIfItsEpisodeHasNone(finding, fix));
        }
    }

    /** The fixes before a late one may have been judged before their zone was loaded. */
    private void raiseIfItsEpisodeHasNone(Finding finding, Position fix) {
        Instant zonesChanged = track.zones().lastChanged(book.tables());
        if (episodes.previousInEpisode(fix, finding.scope())
                .filter(earlier -> !earlier.received().isAfter(zonesChanged))
                .isEmpty()) {
            return;
        }
        Optional<StoredAlert> existing =
                laterAlertOfTheSameEpisode(episodes.startOf(fix, finding.scope()), finding.scope());
        if (existing.isEmpty() && causedBy(fix).noneMatch(alert -> alert.scope().equals(finding.scope()))) {
            raise(finding, fix);
        } else if (existing.isPresent() && existing.get().alert().opened().isAfter(fix.effectiveTime())) {
            book.amend(existing.get(), worded(finding, fix), AlertCause.of(track.name(), fix));
        }
    }

    /** What a dump brings stays open until the next ordinary report, so that it is seen. */
    private static boolean tellsOfThePresent(Position fix) {
        Report report = fix.report();
        return report.source() != Source.DUMP && report.source() != Source.SERIAL && report.event() != Event.DUMP;
    }

    private void raiseWhatStartsAt(Position fix) {
        for (Finding finding : episodes.startingAt(fix)) {
            if (causedBy(fix).noneMatch(alert -> alert.scope().equals(finding.scope()))) {
                laterAlertOfTheSameEpisode(fix, finding.scope())
                        .ifPresentOrElse(
                                alert -> book.amend(alert, worded(finding, fix), AlertCause.of(track.name(), fix)),
                                () -> raise(finding, fix));
            }
        }
    }

    /** The episode's alert may be there already, at the fix that was its first until this one came. */
    private Optional<StoredAlert> laterAlertOfTheSameEpisode(Position start, String scope) {
        return alertsSince(start, scope)
                .findFirst()
                .filter(alert -> track.causeOf(alert)
                        .filter(cause -> belongsTo(start, cause, scope))
                        .isPresent());
    }

    private boolean belongsTo(Position start, Position cause, String scope) {
        if (episodes.faultAt(cause, scope).isPresent()) {
            return !episodes.has(Trait.EACH_FIX)
                    && episodes.startOf(cause, scope).id().equals(start.id());
        }
        return episodes.has(Trait.COMPARES_FIXES)
                && cause.effectiveTime().isBefore(start.effectiveTime().plus(LONGEST_MOVE));
    }

    /** An alert whose own fix still shows the fault, or showed it under the zones of its day, is never withdrawn for nothing. */
    private void reviewAlertsOf(Position fix) {
        for (StoredAlert alert : causedBy(fix).toList()) {
            Optional<Finding> start = episodes.startingAt(fix, alert.scope()).map(finding -> worded(finding, fix));
            if (start.isPresent()) {
                if (episodes.has(Trait.COMPARES_FIXES)
                        && !says(alert.alert(), start.get().sentence().get())) {
                    book.amend(alert, start.get(), AlertCause.of(track.name(), fix));
                }
            } else if (episodes.faultAt(fix, alert.scope()).isPresent()
                    ? isRedundant(alert, fix)
                    : episodes.has(Trait.COMPARES_FIXES)) {
                book.withdraw(alert);
            }
        }
    }

    /** A better wording of the same key is no news, and neither is a key for English that an earlier release stored. */
    private static boolean says(Alert alert, Sentence sentence) {
        return sentence.equals(alert.sentence()) || sentence.detail().equals(alert.detail());
    }

    /** The episode has an earlier alert, or began unseen and so needs none. */
    private boolean isRedundant(StoredAlert alert, Position fix) {
        Position start = episodes.startOf(fix, alert.scope());
        return episodes.startingAt(start, alert.scope()).isEmpty()
                || alertsSince(start, alert.scope())
                        .findFirst()
                        .filter(first -> first.alert().id() != alert.alert().id())
                        .isPresent();
    }

    /** A fault may be under way with no alert: its zone is new, or its alert was closed while the terminal was elsewhere. */
    private void raiseWhatLasts(Position newest, List<Finding> faults) {
        for (Finding finding : faults) {
            if (!episodes.has(Trait.NEEDS_BEGINNING)
                    && Stream.concat(open(newest), causedBy(newest))
                            .noneMatch(alert -> alert.scope().equals(finding.scope()))) {
                raise(finding, newest);
            }
        }
    }

    /** Of a fault that lasts, only the latest alert stays open. */
    private void closeWhatHasEnded(Position newest, List<Finding> faults) {
        List<StoredAlert> open = open(newest).toList();
        for (StoredAlert alert : open) {
            boolean lasts = faults.stream().anyMatch(finding -> finding.scope().equals(alert.scope()))
                    || anotherTerminalStillShows(newest, alert.scope());
            boolean latest = open.stream()
                    .noneMatch(other -> other.scope().equals(alert.scope()) && LATEST_LAST.compare(other, alert) > 0);
            // Waiting for a later report leaves the alert an interval in the open list.
            if (!(lasts && latest)
                    && (episodes.has(Trait.ENDS_AT_ONCE)
                            || newest.effectiveTime().isAfter(alert.alert().raised())
                            || wasRaisedByAFastClock(alert))) {
                book.close(alert);
            }
        }
    }

    private boolean wasRaisedByAFastClock(StoredAlert alert) {
        return alert.alert().raised().isAfter(book.now().plus(GatewayClock.TOLERANCE));
    }

    private boolean anotherTerminalStillShows(Position newest, String scope) {
        Instant stale = newest.effectiveTime().minus(track.untilOverdue(newest));
        return episodes.has(Trait.WHOLE_VESSEL)
                && !episodes.has(Trait.EACH_FIX)
                && track.terminalOf(newest).filter(LastHeard::sharesVessel).isPresent()
                && episodes.before(newest)
                        .takeWhile(fix -> fix.effectiveTime().isAfter(stale))
                        .filter(fix -> !Fixes.sameTerminal(newest, fix))
                        .limit(1)
                        .anyMatch(fix -> episodes.faultAt(fix, scope).isPresent());
    }

    private void raise(Finding finding, Position fix) {
        book.raise(rule.type(), worded(finding, fix), AlertCause.of(track.name(), fix));
    }

    /** A foreign vessel has no terminal and may have no CFR, so its alerts name it. */
    private Finding worded(Finding finding, Position fix) {
        return fix.terminal() != null
                ? finding
                : new Finding(
                        finding.scope(),
                        finding.severity(),
                        () -> Sentence.keyed("alert.foreign")
                                .with("vessel", track.name().replaceFirst("^foreign:", ""))
                                .with("what", finding.sentence().get()));
    }

    private Stream<StoredAlert> open(Position fix) {
        return ofThisRule(book.open(track.name()), fix);
    }

    private Stream<StoredAlert> causedBy(Position fix) {
        return ofThisRule(book.causedBy(track.name(), fix), fix);
    }

    private Stream<StoredAlert> alertsSince(Position fix, String scope) {
        return ofThisRule(AlertTable.of(book.tables()).since(track.name(), rule.type(), fix.effectiveTime()), fix)
                .filter(alert -> alert.scope().equals(scope));
    }

    private Stream<StoredAlert> ofThisRule(List<StoredAlert> alerts, Position fix) {
        return alerts.stream()
                .filter(stored -> stored.alert().type().equals(rule.type())
                        && Rules.isOfATrack(stored)
                        && (episodes.has(Trait.WHOLE_VESSEL)
                                || Objects.equals(stored.alert().terminal(), fix.terminal())));
    }
}
