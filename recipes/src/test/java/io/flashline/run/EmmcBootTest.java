package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.replay.Replay;
import io.flashline.sim.Fault;
import io.flashline.sim.SimMmcCard;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmmcBootTest {
    private static final String BOOT =
            "erase: {boot-areas: true}, boot-area: {area: boot1, file: loader}, emmc: {boot: boot1, boot-ack: true, bus-width: 4, bus-mode: dual}";
    private Rig rig;
    private SimMmcCard card;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
        rig.file("loader", "a boot loader");
    }

    private Run run(String steps, Fault... faults) {
        card = new SimMmcCard(SimMmcCard.Variant.EMMC, "EMMC", 7, Rig.SECTORS, faults);
        rig.port.insert(card);
        return rig.run(rig.port, "EMMC", "[identify, validate, " + steps + "]");
    }

    @Test
    void onlyTheTwoBootRegistersAndSanitizeAreEverWritten() throws IOException {
        rig.trace = rig.folder.resolve("trace");
        Run run = run(BOOT);
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(card.received())
                .filteredOn(command -> command.opcode() == 6)
                .map(command -> command.argument() >> 8 & 0xFFFF)
                .containsExactly(0xA501, 0xB111, 0xB350);
        assertThat(run.contents())
                .map(CardContent::describe)
                .containsExactly(
                        "boot0: erased",
                        "erased",
                        "boot1: the image loader",
                        "boot settings: PARTITION_CONFIG 50h, BOOT_BUS_CONDITIONS 11h");
        assertThat(Replay.of(rig.trace)).extracting("outcome", "difference").containsExactly(Outcome.PASS, null);
    }

    @Test
    void aBootAreaThatDropsWritesFails() {
        assertThat(run("boot-area: {file: loader}", Fault.DROPS_WRITES).code()).isEqualTo("media-error");
    }

    @Test
    void aLoaderThatIsTooLargeOrOverwrittenNeverPasses() {
        assertThat(run("boot-area: {file: loader}, raw: {area: boot0, offset: 2, template: x}")
                        .code())
                .isEqualTo("bad-image");
        assertThatThrownBy(() -> run("boot-area: {file: loader}, erase: {boot-areas: true}"))
                .hasMessageContaining("would destroy");
        rig.file("loader", "x".repeat(131_073));
        assertThat(run(BOOT)).extracting("code", "wrote").containsExactly("bad-image", false);
    }

    @Test
    void aPartsLargestPreloadHolds() {
        rig.catalog("z", "parts: [{number: EMMC, family: emmc, capacity-gb: 0.002, largest-preload-mib: 1}]");
        rig.file("small", "\1".repeat(1 << 20));
        rig.file("large", "\1".repeat(3 << 19));
        assertThat(run("erase, image: {file: small}").code()).isNull();
        assertThat(run("erase, image: {file: large}").message()).contains("loads 2 MiB");
        assertThat(run("erase: {methods: [overwrite]}").code()).isEqualTo("bad-image");
    }
}
