package io.atalaya.simulator.demo;

import io.atalaya.api.Serial;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One of the demo's vessels. Its name and numbers are made up, and the same on every run. Every fourth is on Inmarsat-C. */
record DemoVessel(int number) {
    static final int DNID = 9900;
    static final int AOR_E = 1;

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

    /** A DNID has no more members than 255. */
    boolean isOnInmarsat() {
        return number % 4 == 0 && number / 4 <= 255;
    }

    Serial serial() {
        return new Serial("991%06d".formatted(number));
    }

    String imei() {
        return "300234099%05d0".formatted(number);
    }

    int mobile() {
        return 499_900_000 + number;
    }

    Voyage voyage() {
        return new Voyage(harbour(), number);
    }

    Harbour harbour() {
        return HARBOURS.get((number - 1) % HARBOURS.size());
    }

    Map<String, String> cells() {
        String name = "MUESTRA " + NAMES.get((number - 1) % NAMES.size()) + " " + ((number - 1) / NAMES.size() + 1);
        Map<String, String> cells = new HashMap<>(Map.of(
                "serial",
                serial().digits(),
                "cfr",
                "ESP9999%05d".formatted(number),
                "vessel",
                name,
                "gear",
                "OTB",
                "interval",
                number % 3 == 0 ? "30" : "15"));
        cells.putAll(
                isOnInmarsat()
                        ? Map.of(
                                "carrier",
                                "inmarsat",
                                "imn",
                                Integer.toString(mobile()),
                                "dnid",
                                Integer.toString(DNID),
                                "member",
                                Integer.toString(number / 4),
                                "ocean",
                                "AOR-E",
                                "main",
                                "yes")
                        : Map.of(
                                "carrier",
                                "iridium",
                                "imei",
                                imei(),
                                "cir",
                                Integer.toString(990_000 + number),
                                "csp_ip",
                                "127.0.0.1"));
        return cells;
    }
}
