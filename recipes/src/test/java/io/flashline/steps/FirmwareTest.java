package io.flashline.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.files.Digests;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Outcome;
import io.flashline.run.Recipe;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sim.Adapter;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimFirmware;
import io.flashline.sim.SimNvme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirmwareTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    private String step(String from, String to, int bytes) throws IOException {
        byte[] image = SimFirmware.image(to, bytes);
        Files.write(rig.folder.resolve(to + ".bin"), image);
        return "firmware: {file: %s.bin, sha256: %s, from: ['%s'], to: %s, replug-within: 3s}"
                .formatted(to, HexFormat.of().formatHex(Digests.start("SHA-256").digest(image)), from, to);
    }

    private String recipe(int bytes) throws IOException {
        return "[identify, validate, " + step("SIM1.*", "SIM2.0", bytes) + "]";
    }

    @ParameterizedTest
    @CsvSource({"F300, SATA, 307200", "MICRON, SATA, 307712", "MICRON, USB, 307200", "CACTUS, USB, 65536"})
    void updatesOnceAndRecordsBothVersions(Model family, Adapter adapter, int bytes) throws IOException {
        rig.port.insert(Rig.card(family), adapter);
        Run run = rig.run(rig.port, family.name(), recipe(bytes));
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.card()).extracting("earlierFirmware", "firmware").containsExactly("SIM1.0", "SIM2.0");
        Run again = rig.run(rig.port, family.name(), recipe(bytes));
        assertThat(again.steps().toString()).contains("left alone");
        assertThat(again.card().earlierFirmware()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "SLOW, , ",
        "FIRMWARE_NEEDS_RESET, , ",
        "WHOLE_FIRMWARE_PIECES, , ",
        "FIRMWARE_NEEDS_POWER_CYCLE, , not-replugged",
        "SLOW, SECOND_NAMESPACE, no-pass-through"
    })
    void anNvmeDriveIsUpdatedOnlyAloneAndPassesOnlyOnceItRunsIt(Fault fault, NvmeSpec.Has has, String code)
            throws IOException {
        NvmeSpec spec = NvmeSpec.of("CFEXPRESS", Rig.SERIAL, Rig.SECTORS * 512, fault);
        SimNvme card = new SimNvme(has == null ? spec : spec.withOnly(has));
        rig.port.insert(card);
        assertThat(rig.run(rig.port, "CFEXPRESS", recipe(10_000).replace("3s", "1ms"))
                        .code())
                .isEqualTo(code);
        assertThat(card.touched()).isEqualTo(has == null);
    }

    @Test
    void goesThroughEachStageThatIsStillAhead() throws IOException {
        SimCard card = Rig.card(Model.F300);
        String stages =
                "[identify, validate, " + step("SIM1.0", "SIM2.0", 512) + ", " + step("SIM2.0", "SIM3.0", 512) + "]";
        assertThat(rig.run(card, stages).card())
                .extracting("earlierFirmware", "firmware")
                .containsExactly("SIM1.0", "SIM3.0");
        assertThat(rig.run(card, stages).outcome()).isEqualTo(Outcome.PASS);
    }

    @ParameterizedTest
    @CsvSource({
        "F300, SATA, OTHER, 512, wrong-firmware, found SIM1.0",
        "F300, USB, SIM*, 307200, no-pass-through, this slot carries 122880",
        "F300, SATA, SIM*, 513, no-pass-through, whole blocks",
        "E200, USB, SIM*, 512, bad-image, takes no firmware"
    })
    void whatCannotWorkIsFoundBeforeTheFirstWrite(
            Model family, Adapter adapter, String from, int bytes, String code, String message) throws IOException {
        SimCard card = Rig.card(family);
        rig.port.insert(card, adapter);
        Run run =
                rig.run(rig.port, family.name(), "[identify, validate, surface, " + step(from, "SIM2.0", bytes) + "]");
        assertThat(run.code()).isEqualTo(code);
        assertThat(run.message()).contains(message);
        assertThat(card.touched()).isFalse();
    }

    @Test
    void anotherFileOrAnUnvalidatedCardIsRefused() throws IOException {
        String recipe = recipe(512);
        assertThatThrownBy(() -> rig.recipe(recipe.replace("validate, ", "")))
                .hasMessageContaining("validate must come before it");
        rig.file("SIM2.0.bin", "changed");
        assertThatThrownBy(() -> rig.run(Rig.card(Model.F300), recipe)).hasMessageContaining("not the recipe's");
    }

    @ParameterizedTest
    @CsvSource({
        "FIRMWARE_NEEDS_POWER_CYCLE, SN4711, ",
        "KEEPS_OLD_FIRMWARE, SN4711, firmware-failed",
        "FIRMWARE_NEEDS_POWER_CYCLE, OTHER1, removed",
        "FIRMWARE_NEEDS_POWER_CYCLE, , not-replugged"
    })
    void asksForAReplugAndBelievesOnlyTheSameCard(Fault fault, String comesBack, String code) throws IOException {
        SimCard card = Rig.card(Model.F300, fault);
        rig.port.insert(card);
        Dial dial = new Dial();
        Recipe recipe = rig.recipe(recipe(512));
        CompletableFuture<Run> run = CompletableFuture.supplyAsync(
                () -> rig.run(rig.port, "F300", recipe, dial), work -> new Thread(work).start());
        while (!dial.read().needsOperator() && !run.isDone()) {
            Pause.of(Duration.ofMillis(10));
        }
        assertThat(dial.read().describe()).isEqualTo("Take the card out and put it back");
        if (comesBack != null) {
            rig.port.insert(
                    comesBack.equals(Rig.SERIAL)
                            ? card
                            : new SimCard(CardSpec.of(Model.F300, "F300", comesBack, Rig.SECTORS)));
        }
        assertThat(run.join().code()).as(run.join().message()).isEqualTo(code);
        assertThat(run.join().serial()).isEqualTo(Rig.SERIAL);
    }

    @Test
    void aCancelWaitsForTheDownloadAndAPullEndsIt() throws IOException {
        for (boolean pull : List.of(false, true)) {
            rig.port.insert(Rig.card(Model.MICRON));
            Dial dial = new Dial();
            AtomicInteger segments = new AtomicInteger();
            Port port = rig.tapped((request, real) -> {
                if (request != null && request.cdb()[14] == (byte) 0x92 && segments.incrementAndGet() == 2) {
                    if (pull) {
                        rig.port.pull();
                    } else {
                        dial.cancel(Cause.CANCELLED, "Cancelled.");
                    }
                }
                return real.call();
            });
            Recipe recipe = rig.recipe(recipe(16384).replaceFirst("]$", ", health]"));
            Run run = rig.run(port, "MICRON", recipe, dial);
            assertThat(List.of(run.code(), run.card().firmware(), segments.get()))
                    .isEqualTo(pull ? List.of("removed", "SIM1.0", 2) : List.of("cancelled", "SIM2.0", 4));
        }
    }
}
