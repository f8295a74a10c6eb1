package io.atalaya.simulator.demo;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Outage;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What goes wrong with one vessel each in the demo. {@code now} is when the fleet was first registered, so a restart tells the same story. */
enum DemoFault {
    FISHING_IN_A_CLOSURE(2) {
        @Override
        Voyage voyage(DemoVessel vessel, Instant now) {
            return inTheClosure(vessel, now);
        }
    },
    BUTTON_OFF(10) {
        @Override
        Voyage voyage(DemoVessel vessel, Instant now) {
            return inTheClosure(vessel, now.minus(Duration.ofMinutes(20)));
        }

        @Override
        void afflict(Elb box, Instant now) {
            box.falsify(fix -> new Fix(fix.time(), fix.place(), fix.speed(), fix.course(), false));
        }
    },
    SILENT(3) {
        @Override
        Voyage voyage(DemoVessel vessel, Instant now) {
            return new Voyage(vessel.harbour().lane(), vessel.number(), now.minus(SILENCE));
        }

        @Override
        void afflict(Elb box, Instant now) {
            box.suffer(new Outage(Outage.Cause.POWER_LOST, now.minus(SILENCE), now.plus(Duration.ofDays(3650))));
        }
    },
    SPOOFED(6) {
        @Override
        void afflict(Elb box, Instant now) {
            box.falsify(fix -> fix.place() == null || fix.time().isBefore(now.minus(Duration.ofHours(1)))
                    ? fix
                    : new Fix(
                            fix.time(),
                            new Place(fix.place().lat() - 0.5, fix.place().lon() - 1.2),
                            fix.speed(),
                            fix.course(),
                            fix.fishing()));
        }
    },
    GAP(5) {
        @Override
        Voyage voyage(DemoVessel vessel, Instant now) {
            return new Voyage(vessel.harbour().lane(), vessel.number(), now.minus(Duration.ofHours(4)));
        }

        @Override
        void afflict(Elb box, Instant now) {
            box.loseReports(now.minus(Duration.ofHours(4)), now.minus(Duration.ofHours(1)));
        }
    },
    UNKNOWN_MODEL(7) {
        @Override
        void afflict(Elb box, Instant now) {
            box.setModel(Map.of("year_base", "2000"));
        }
    };

    private static final Duration SILENCE = Duration.ofHours(13);

    private final int vessel;

    DemoFault(int vessel) {
        this.vessel = vessel;
    }

    static Optional<DemoFault> of(DemoVessel vessel) {
        return Stream.of(values())
                .filter(trouble -> trouble.vessel == vessel.number())
                .findFirst();
    }

    Voyage voyage(DemoVessel vessel, Instant now) {
        return vessel.voyage();
    }

    void afflict(Elb box, Instant now) {}

    private static Voyage inTheClosure(DemoVessel vessel, Instant towing) {
        List<Place> lane = new ArrayList<>(Harbour.A_CORUNA.lane().subList(0, 2));
        lane.add(DemoZones.CLOSURE);
        return new Voyage(lane, vessel.number(), towing);
    }

    /** Returns how much further back than the others' its reports must start, to have had a last one. */
    Duration moreHistory() {
        return this == SILENT ? SILENCE : Duration.ZERO;
    }
}
