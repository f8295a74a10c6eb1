package io.atalaya.simulator.demo;

import io.atalaya.api.Serial;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.util.List;
import java.util.Map;

/** One of the demo's vessels. Its name and numbers are made up, and the same on every run. */
record DemoVessel(int number) {
    private static final List<Harbour> HARBOURS = List.of(Harbour.values());
    private static final List<String> NAMES = List.of(
            "ALBATROS",
            "CORMORÁN",
            "GAVIOTA",
            "PARDELA",
            "CHARRÁN",
            "ALCATRAZ",
            "PAÍÑO",
            "FULMAR",
            "ARAO",
            "FRAILECILLO");

    static boolean isMadeUp(Serial serial) {
        return serial.digits().startsWith("99");
    }

    Serial serial() {
        return new Serial("991%06d".formatted(number));
    }

    String imei() {
        return "300234099%05d0".formatted(number);
    }

    int interval() {
        return number % 3 == 0 ? 30 : 15;
    }

    Voyage voyage() {
        return new Voyage(HARBOURS.get((number - 1) % HARBOURS.size()), number);
    }

    Map<String, String> cells(String cspAddress) {
        String name = "MUESTRA " + NAMES.get((number - 1) % NAMES.size()) + " " + ((number - 1) / NAMES.size() + 1);
        return Map.of(
                "serial",
                serial().digits(),
                "carrier",
                "iridium",
                "imei",
                imei(),
                "cir",
                Integer.toString(990_000 + number),
                "csp_ip",
                cspAddress,
                "cfr",
                "ESP9999%05d".formatted(number),
                "vessel",
                name,
                "interval",
                Integer.toString(interval()));
    }
}
