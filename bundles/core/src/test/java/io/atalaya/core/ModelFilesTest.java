package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.config.Settings;
import io.atalaya.api.health.Health;
import io.atalaya.core.model.ModelFiles;
import io.atalaya.core.model.ModelHealth;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFilesTest extends WiredCommands {
    private static final Bytes YEAR_26 = Bytes.fromHex("0001e2402a39708acc2cbe1e01a37aa500");

    @Test
    void aModelsFileReplaysItsQuarantineAndRewritesNoPosition() {
        report(Samples.CIR);
        assertThat(hear().refusal().detail()).contains("0026-03-15T10:37:00Z is absurd");
        write("012", Map.of("year_base", "2000"));
        write("011", Map.of("year_base", "2000"));
        await().until(() -> held().isEmpty());
        assertThat(positions())
                .map(position -> position.report().fix().time().toString())
                .containsExactly("2026-03-15T10:37:00Z", "2026-03-15T12:00:00Z");
    }

    @Test
    void soDoesItsRemovalWhileTheGatewayIsStopped() {
        write("011", Map.of("cipher", "cir"));
        assertThat(report(Samples.CIR).refusal().reason()).isEqualTo(Reason.NO_KEY);
        await().until(() -> database.count("replayed_model") == 1);
        stop();
        modelFiles.clear();
        models.reload();
        start();
        await().until(() -> positions().size() == 1);
    }

    @Test
    void aTerminalsOwnSettingWins() {
        write("011", Map.of("cipher", "cir", "interval_step", "15"));
        register.edit(Samples.SERIAL, Map.of("cipher", "none"), null);
        assertThat(report(Samples.CIR).refusal()).isNull();
        assertThatThrownBy(() -> request(new Instruction.Interval(20)))
                .hasMessageContaining("only multiples of 15 minutes");
        register.edit(Samples.SERIAL, Map.of("interval_step", "1"), null);
        send(new Instruction.Interval(20));
        assertThat(link.last().step().payload().hex()).isEqualTo("0001e240820280");
    }

    @Test
    void aBadFileKeepsTheLastGoodSettingsOrElseItsFramesWaiting() {
        write("011", Map.of("yearbase", "2000"));
        assertThat(hear().refusal().detail())
                .startsWith("etc/atalaya.model-011.cfg must be mended first: yearbase is not a setting");

        write("011", Map.of("year_base", "2000"));
        await().until(() -> positions().size() == 1);
        write("011", Map.of("year_base", "MM"));

        assertThat(models.applyTo(register.find("011000001")).settings()).isEqualTo(Map.of("year_base", "2000"));
    }

    @Test
    void aBadFileShowsInTheStatus() {
        try (ModelHealth line = new ModelHealth(Map.of("service.pid", "atalaya.model~011", "yearbase", "2000"))) {
            await().until(() -> line.health()
                    .reason()
                    .matches("yearbase is not a setting.* Its terminals' frames wait in quarantine."));
            assertThat(line.health().state()).isEqualTo(Health.State.DOWN);
            line.modified(Map.of("year_base", "2000"));
            line.modified(Map.of("year_base", "MM"));
            await().until(() -> line.health().state() == Health.State.DEGRADED);
        }
    }

    @Test
    void theLastGoodSettingsOfAModelOutliveARestart(@TempDir Path folder) throws IOException {
        Path good = Files.writeString(folder.resolve("model-011"), "year_base=2000");
        ModelFiles restarted = ModelFiles.of(() -> Map.of("011", Map.of("year_base", "MM", Settings.LAST_GOOD, good)));

        assertThat(restarted.applyTo(register.find("011000001")).settings()).isEqualTo(Map.of("year_base", "2000"));
    }

    private Receipt hear() {
        return receive(Samples.session(Samples.IMEI, clock.instant(), YEAR_26));
    }

    private void write(String model, Map<String, String> settings) {
        modelFiles.put(model, settings);
        models.reload();
    }
}
