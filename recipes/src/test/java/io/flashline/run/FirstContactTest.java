package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.content.FileCards;
import io.flashline.disk.DiskException;
import io.flashline.disk.NvmePort;
import io.flashline.sim.Adapter;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimMmcCard;
import io.flashline.sim.SimNvme;
import io.flashline.sim.SimPlainDisk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Good cards that behave oddly, and refusals that are not the card's fault. */
class FirstContactTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @ParameterizedTest
    @CsvSource({"PENDING_SECTORS, offline-uncorrectable-errors", "LOGS_ERRORS, logged-media-errors"})
    void errorsThatComeDuringTheRunFailACardOfNoFamily(Fault fault, String reading) {
        rig.catalog("z", "parts: [{number: ACME, capacity-gb: 0.002}]");
        rig.port.insert(new SimCard(CardSpec.of(Model.MICRON, "ACME", Rig.SERIAL, Rig.SECTORS, fault)));
        Run run = rig.run(rig.port, "ACME", "production");
        assertThat(run.code()).isEqualTo("ecc-errors");
        assertThat(run.message()).contains(reading);
    }

    @Test
    void anE200ThatHasBeenFilledIsUsed() {
        SimCard card = Rig.card(Model.E200);
        assertThat(rig.run(card, "production").code()).isNull();
        Run again = rig.run(card, "production");
        assertThat(again.code()).as("by a station that does not know it").isEqualTo("used");
        assertThat(again.message()).contains("never-written");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x001, 0x002, 0x10A, 0x286})
    void anNvmeDriveThatRefusesAnAdvertisedEraseIsFrozen(int status) {
        rig.port.insert(new SimNvme(NvmeSpecimen.spec().withOnly(NvmeSpec.Has.FORMAT)));
        Run run = rig.run(
                rig.tappedOnEveryProtocol(
                        (command, real) -> command instanceof NvmePort.Command admin && admin.opcode() == 0x80
                                ? new NvmePort.Completion(status, new byte[0])
                                : real.call()),
                "CFEXPRESS",
                "production");
        assertThat(run.code()).as(run.message()).isEqualTo("frozen");
        assertThat(run.steps().toString()).doesNotContain("Erased by");
    }

    @ParameterizedTest
    @CsvSource({"BLOCK_SID, frozen", "OPAL_LOCKED, locked"})
    void theStateOfAnNvmeDriveIsNamed(Fault fault, String code) {
        rig.port.insert(new SimNvme(NvmeSpecimen.spec(fault)));
        Run run = rig.run(rig.port, "CFEXPRESS", "production");
        assertThat(run.code()).as(run.message()).isEqualTo(code);
    }

    @Test
    void aSmallEmmcIsAddressedAsItsKernelDoes() {
        for (SimMmcCard.Variant variant : List.of(SimMmcCard.Variant.EMMC, SimMmcCard.Variant.OLD_EMMC)) {
            rig.port.insert(new SimMmcCard(variant, "EMMC", 7, Rig.SECTORS));
            Run run = rig.run(rig.port, "EMMC", "[identify, validate, erase]");
            assertThat(run.code()).as(variant + ": " + run.message()).isNull();
        }
    }

    @Test
    void aSataAdapterWithAnNvmeBridgesIdIsNeverSentItsCommands() {
        rig.port.insert(Rig.card(Model.MICRON), Adapter.JMS583_FOR_SATA);
        Run run = rig.run(
                rig.tapped((request, real) -> {
                    assertThat(request != null && request.cdb()[0] == (byte) 0xA1)
                            .isFalse();
                    return real.call();
                }),
                "MICRON",
                "production");
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(run.quirks()).containsExactly("jms583-for-sata");
    }

    @ParameterizedTest
    @CsvSource({"HANGS_ON_PASS_THROUGH, false", "RESETS_ON_PASS_THROUGH, false", "FAILS_FLUSH, true"})
    void anOddStickPasses(Fault fault, boolean flushIsMarked) {
        rig.port.insert(new SimPlainDisk("STICK", Rig.SECTORS, fault));
        Run run = rig.run(rig.port, "STICK", "production");
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(run.marks().stream().anyMatch(mark -> mark.contains("flush")))
                .isEqualTo(flushIsMarked);
    }

    @Test
    void anAtaCardScannedAsAStickIsCaught() {
        SimCard card = Rig.card(Model.F300);
        rig.port.insert(card, Adapter.USB);
        assertThat(rig.run(rig.port, "STICK", "production").outcome()).isNotEqualTo(Outcome.PASS);
        assertThat(card.touched()).isFalse();
    }

    @Test
    void aWriteProtectedCardCanBeInspectedAndNotProvisioned() {
        SimCard card = Rig.card(Model.F300);
        rig.run(card, "production");
        rig.port.writeProtect(true);
        for (String recipe : List.of("inspect", "returned-unit")) {
            Run run = rig.run(card, recipe);
            assertThat(run.code()).as(run.message()).isNull();
        }
        assertThatThrownBy(() -> rig.run(card, "production")).hasMessageContaining("write-protected");
    }

    @Test
    void aLinkErrorOfACardThatIsThenGoneIsARemoval() {
        rig.port.insert(Rig.card(Model.E200));
        AtomicInteger looks = new AtomicInteger(-1);
        Run run = rig.run(
                rig.changed((method, real) -> {
                    if (method.equals("write")) {
                        looks.set(0);
                        throw new DiskException(DiskException.Kind.TRANSPORT, "I/O error");
                    }
                    if (method.equals("send") && looks.get() >= 0) {
                        throw new DiskException(DiskException.Kind.TRANSPORT, "I/O error");
                    }
                    if (method.equals("confirmPresent") && looks.get() >= 0 && looks.incrementAndGet() > 0) {
                        rig.port.pull();
                    }
                    return real.call();
                }),
                "E200",
                "production");
        assertThat(run.code()).as(run.message()).isEqualTo("removed");
    }

    @Test
    void aDriveWithLargeSectorsTakesTheFullRecipe() {
        rig.catalog("z", "parts: [{number: CFEXPRESS, form-factor: cfexpress, capacity-gb: 0.016}]");
        rig.port.insert(new SimNvme(NvmeSpec.of("CFEXPRESS", Rig.SERIAL, 16 << 20)
                .withOnly(NvmeSpec.Has.LARGE_SECTORS, NvmeSpec.Has.FORMAT)));
        Run run = rig.run(rig.port, "CFEXPRESS", "full");
        assertThat(run.code()).as(run.message()).isNull();
    }

    @Test
    void aMasterWithAnMbrAndLargeSectorsIsTakenAgain() throws IOException {
        FileCards.sh(rig, "truncate -s 16M card other");
        Step format = rig.recipe("[identify, validate, format: {partitions: [{file-system: ext4}]}]")
                .steps()
                .get(2)
                .step();
        assertThat(FileCards.run(rig, FileCards.slot(rig, "card", 4096), format).code())
                .isNull();
        Step image = rig.recipe("[identify, validate, image: {file: card}]")
                .steps()
                .get(2)
                .step();
        assertThat(FileCards.run(rig, FileCards.slot(rig, "other", 4096), image).code())
                .isNull();
    }

    @Test
    void aModelWithItsBytesSwappedGivesAHint() {
        Run run = rig.run(new SimCard(CardSpec.of(Model.CACTUS, "ACTCSU", Rig.SERIAL, Rig.SECTORS)), "production");
        assertThat(run.outcome()).isNotEqualTo(Outcome.PASS);
        assertThat(run.message()).contains("swapped");
    }
}
