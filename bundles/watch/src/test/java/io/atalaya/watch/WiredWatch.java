package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Words;
import io.atalaya.api.config.Settings;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.core.WiredCommands;
import io.atalaya.elb.BitWriter;
import io.atalaya.queue.PositionFeed;
import io.atalaya.simulator.iridium.MoSession;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.zones.StoredZones;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** Adds the watch, fed from the outbox as the bus would feed it. The sample terminal reports hourly. */
abstract class WiredWatch extends WiredCommands {
    static final Place AT_SEA = new Place(42, -10);

    final Map<String, Object> settings = new HashMap<>();
    List<Health> parts = List.of(link(Health.State.UP));

    @BeforeEach
    final void hourly() {
        register.edit(Samples.SERIAL, Map.of("interval", "60"), null);
        // The first check of all finds that the gateway has never run, and raises no alerts of silence for a while.
        pass(Duration.ofMinutes(15));
    }

    static Health link(Health.State state) {
        return new Tally().health("iridium-main", state, "As told.");
    }

    /** A new one every time, since it must remember nothing by itself. */
    final Watch watch() {
        return new Watch(
                store,
                new StoredZones(store),
                commands,
                Settings.read(settings, WatchSettings::read),
                new Tally(),
                clock);
    }

    /** Lets time pass, with a check every few minutes. */
    final void pass(Duration time) {
        Watch watch = watch();
        for (long left = time.toMinutes(); left > 0; left -= 10) {
            clock.pass(Duration.ofMinutes(Math.min(left, 10)));
            watch.check(parts);
        }
    }

    final void hear(int code, Place place) {
        hear(code, new Fix(clock.instant(), place, 3.0, 0, false), null);
    }

    final void hear(int code, Fix fix, @Nullable Place estimate) {
        BitWriter refusedCir = new BitWriter().put(Samples.CIR, 32);
        Bytes payload = Payloads.report(Samples.CIR, code, fix, false);
        deliver(new MoSession(
                        1,
                        Samples.IMEI,
                        1,
                        0,
                        clock.instant(),
                        estimate,
                        code == 0x48 ? payload.concat(refusedCir.toBytes()) : payload)
                .toBytes());
    }

    final void deliver(Bytes message) {
        int seen = published("vms.positions").size();
        assertThat(receive(message).refusal()).isNull();
        feedFrom(seen);
    }

    final void feedFrom(int index) {
        Watch watch = watch();
        positionsFrom(index).forEach(position -> watch.see(List.of(position)));
    }

    final List<Position> positionsFrom(int index) {
        List<Position> positions = new ArrayList<>();
        new PositionFeed(new Tally())
                .take(published("vms.positions").stream().skip(index).toList(), positions::addAll);
        return positions;
    }

    final List<Alert> alerts(boolean onlyOpen) {
        return new StoredAlerts(store, clock).list(Selection.ALL, onlyOpen).toList();
    }

    final List<String> open() {
        return alerts(true).stream()
                .map(alert -> alert.type() + " " + Words.of(alert.severity()))
                .toList();
    }

    /** Loads a box from 43 to 44 north and 10 to 9 west. */
    final void zone(String properties) throws IOException {
        String feature =
                "{'type':'Feature','properties':{%s},'geometry':{'type':'Polygon','coordinates':[[[-10,43],[-9,43],[-9,44],[-10,44],[-10,43]]]}}"
                        .formatted(properties);
        new StoredZones(store)
                .importFile(Files.writeString(folder.resolve("zone.json"), feature.replace('\'', '"')), Zone.Kind.OPEN);
    }
}
