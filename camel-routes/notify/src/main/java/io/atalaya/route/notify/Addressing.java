package io.atalaya.route.notify;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Serial;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Mute;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.watch.table.WatchTable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Decides who is told of each alert, and of its end. Each method returns the changes that are due, and makes none itself. */
record Addressing(String name, NotifierSettings settings, List<Mute> mutes, Instant now) {
    private static final Set<String> ABOUT_SILENCE = Set.of("overdue", "silent", "poll-unanswered", "late-delivery");

    /** A first start takes in the alerts that are open and unacknowledged. */
    List<Consumer<Tables>> ofNewAlerts(Tables tables) {

        long last = AlertTable.of(tables).lastId();
        Optional<Long> seen = NoticeTable.of(tables).cursor(name);
        List<Consumer<Tables>> changes = new ArrayList<>();
        for (StoredAlert stored : NoticeTable.of(tables).untold(name, seen.orElse(last))) {
            Alert alert = stored.alert();
            if (settings.tellsAddresses(alert)) {
                settings.addresses()
                        .forEach(address -> changes.add(add(
                                SentNotice.Kind.ALERT,
                                alert,
                                false,
                                address,
                                stateFor(tables, alert, false, address))));
            }
            if (settings.tellsOwner(alert)) {
                changes.addAll(toOwner(tables, alert));
            }
        }
        if (!seen.equals(Optional.of(last))) {
            changes.add(writing -> NoticeTable.of(writing).setCursor(name, last));
        }
        return changes;
    }

    /** A mute or an outage may have ended, or an owner been given an address. */
    List<Consumer<Tables>> ofHeldBack(Tables tables) {
        List<Consumer<Tables>> changes = new ArrayList<>();
        for (NoticeTable.Unsettled notice : NoticeTable.of(tables).heldBack(name)) {
            Alert alert =
                    AlertTable.of(tables).find(notice.alert()).orElseThrow().alert();
            SentNotice.State state = stateFor(tables, alert, notice.toOwner(), notice.address());
            if (alert.closed() != null) {
                changes.add(writing -> NoticeTable.of(writing).settle(notice.id()));
            } else if (notice.toOwner() && !addressesOfOwner(tables, alert).contains(notice.address())) {
                changes.add(writing -> NoticeTable.of(writing).remove(notice.id()));
                changes.addAll(toOwner(tables, alert));
            } else if (state != notice.state()) {
                changes.add(writing -> NoticeTable.of(writing).setState(notice.id(), state, now));
            }
        }
        return changes;
    }

    /** An alert that was replaced by one of another severity has not ended, so one all-clear waits for the last of them. */
    List<Consumer<Tables>> ofClosedAlerts(Tables tables) {
        List<Consumer<Tables>> changes = new ArrayList<>();
        Map<List<Object>, Consumer<Tables>> allClears = new LinkedHashMap<>();
        for (NoticeTable.Unsettled notice : NoticeTable.of(tables).ofClosedAlerts(name)) {
            StoredAlert closed = AlertTable.of(tables).find(notice.alert()).orElseThrow();
            Alert alert = closed.alert();
            if (isReplaced(tables, closed)) {
                continue;
            }
            changes.add(writing -> NoticeTable.of(writing).settle(notice.id()));
            boolean stillTheirs = (notice.toOwner() ? addressesOfOwner(tables, alert) : settings.addresses())
                    .contains(notice.address());
            if (stillTheirs && notice.state() != SentNotice.State.FAILED) {
                allClears.put(
                        List.of(
                                notice.address(),
                                closed.subject(),
                                alert.type(),
                                closed.scope(),
                                String.valueOf(alert.cfr())),
                        add(
                                SentNotice.Kind.ALL_CLEAR,
                                alert,
                                notice.toOwner(),
                                notice.address(),
                                SentNotice.State.WAITING));
            }
        }
        changes.addAll(allClears.values());
        return changes;
    }

    private static boolean isReplaced(Tables tables, StoredAlert closed) {
        return AlertTable.of(tables).open(closed.subject()).stream()
                .anyMatch(open -> open.alert().type().equals(closed.alert().type())
                        && open.scope().equals(closed.scope())
                        && Objects.equals(open.alert().cfr(), closed.alert().cfr()));
    }

    private List<Consumer<Tables>> toOwner(Tables tables, Alert alert) {
        return addressesOfOwner(tables, alert).stream()
                .map(address ->
                        add(SentNotice.Kind.ALERT, alert, true, address, stateFor(tables, alert, true, address)))
                .toList();
    }

    /** Returns one empty address if there is none. */
    private static List<String> addressesOfOwner(Tables tables, Alert alert) {
        return List.of(Optional.ofNullable(alert.cfr())
                .flatMap(tables.vessels()::find)
                .map(vessel -> vessel.owner().get("owner_email"))
                .orElse("")
                .split(", ", -1));
    }

    private SentNotice.State stateFor(Tables tables, Alert alert, boolean toOwner, String address) {
        if (mutes.stream().anyMatch(mute -> mute.covers(alert))) {
            return SentNotice.State.MUTED;
        }
        if (toOwner && ABOUT_SILENCE.contains(alert.type()) && cannotHear(tables, requireNonNull(alert.terminal()))) {
            return SentNotice.State.OUTAGE;
        }
        return address.isEmpty() ? SentNotice.State.NO_ADDRESS : SentNotice.State.WAITING;
    }

    /** The watch raises nothing during an outage that it knows of, but the first silences may come before it does. */
    private boolean cannotHear(Tables tables, Serial terminal) {
        return tables.positions().lastHeard(terminal).stream()
                .anyMatch(last -> WatchTable.of(tables).holds().stream()
                        .anyMatch(hold -> now.isBefore(hold.ends())
                                && hold.covers(last.carrier(), last.newestFrame(), tables.frames())));
    }

    private Consumer<Tables> add(
            SentNotice.Kind kind, Alert alert, boolean toOwner, String address, SentNotice.State state) {
        return writing -> NoticeTable.of(writing).add(name, kind, alert.id(), toOwner, address, state, now);
    }
}
