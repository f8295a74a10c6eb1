package io.atalaya.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.core.WiredCore;
import io.atalaya.evidence.seal.Sealer;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.store.Schema;
import io.atalaya.watch.WatchSchema;
import io.atalaya.zones.ZonesSchema;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** The sample terminal on a vessel, with the seals. */
abstract class WiredEvidence extends WiredCore {
    static final String CFR = "ESP000099999";

    @Override
    protected Schema[] schemas() {
        return new Schema[] {new WatchSchema(), new EvidenceSchema(), new ZonesSchema()};
    }

    @BeforeEach
    void vessel() {
        registerSample();
        register.edit(Samples.SERIAL, Map.of("cfr", CFR, "vessel", "PEÑA <b>", "owner", "Pesquera Muestra"), null);
    }

    /** Reports now, ten minutes after the last. */
    final void reportAt(double lat, double lon) {
        Fix fix = new Fix(clock.pass(Duration.ofMinutes(10)), new Place(lat, lon), 3.0, 90, true);
        assertThat(receive(Samples.session(Samples.IMEI, fix.time(), Payloads.report(Samples.CIR, 0x0B, fix, false)))
                        .refusal())
                .isNull();
    }

    final void seal() {
        new Sealer(store).seal();
    }

    final void expireAllBefore(Instant cutoff) {
        database.expire(cutoff);
    }

    /** Changes the database behind the gateway's back. */
    final void alter(String sql) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("atalaya.db"));
                Statement statement = database.createStatement()) {
            assertThat(statement.executeUpdate(sql)).isPositive();
        }
    }
}
