package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.catalog.Measurement;
import io.flashline.disk.MmcPort;
import io.flashline.disk.MmcPort.DataPhase;
import io.flashline.disk.MmcPort.MmcCommand;
import io.flashline.disk.Port;
import io.flashline.erase.Method;
import io.flashline.files.Names;
import io.flashline.health.Dump;
import io.flashline.health.Inspection;
import io.flashline.sim.Fault;
import io.flashline.sim.SimMmcCard;
import io.flashline.sim.SimMmcCard.Variant;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SdAndEmmcTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @ParameterizedTest
    @CsvSource({"SD, overwrite, CLEAR, 99", "EMMC, sanitize-block, PURGE, 100"})
    void aNewCardPassesProduction(Variant type, String method, Run.Sanitization reached, long life) {
        SimMmcCard card = insert(type);
        Run run = rig.run(rig.port, type.name(), "production");

        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.serial()).isEqualTo("C0FFEE42");
        assertThat(run.erase().method()).isEqualTo(method);
        assertThat(run.erase().sanitizationClass()).isEqualTo(reached);
        assertThat(Measurement.find(run.baseline().readings(), "life-left"))
                .map(Measurement::amount)
                .contains(life + " %");
        assertThat(run.birthRecord().log()).isNull();
        assertThat(card.purged()).isEqualTo(type == Variant.EMMC);
        assertThat(run.marks().toString().contains("boot areas")).isEqualTo(type == Variant.EMMC);
    }

    @ParameterizedTest
    @CsvSource({
        "SD, WORN, worn",
        "SD, USED, used",
        "SD, LOSES_SPARES, spares-lost",
        "SD, OTHER_CONTROLLER, no-smart",
        "SD, WRITE_PROTECTED, write-protected",
        "SD, WRAPS_AROUND, fake-capacity",
        "EMMC, WORN, worn",
        "EMMC, USED, used",
        "EMMC, LOSES_SPARES, worn",
        "EMMC, HIDDEN_AREA, hidden-area",
        "EMMC, LIES_ABOUT_ERASE, data-survived",
        "EMMC, ERASES_HALF, data-survived",
        "EMMC, ABORTS_ERASE, erase-failed"
    })
    void aBadCardFails(Variant type, Fault fault, String code) {
        insert(type, fault);
        assertThat(rig.run(rig.port, type.name(), "production").code()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({"SD, discard, NONE", "EMMC, discard, NONE", "EMMC, secure-discard, CLEAR"})
    void aDiscardIsProvenByMarkers(Variant type, String method, Run.Sanitization reached) {
        String recipe = "[identify, validate, erase: {methods: " + method + "}]";
        insert(type);
        assertThat(rig.run(rig.port, type.name(), recipe).erase().sanitizationClass())
                .isEqualTo(reached);
        insert(type, Fault.LIES_ABOUT_ERASE);
        assertThat(rig.run(rig.port, type.name(), recipe).code()).isEqualTo("data-survived");
    }

    @Test
    void anEmmcOfSeveralGigabytesIsErasedBySectorToItsEnd() {
        rig.catalog("large", "parts: [{number: LARGE, family: emmc, capacity-gb: 3.2}]");
        rig.port.insert(new SimMmcCard(Variant.EMMC, "LARGE", 0xC0FFEE42, (3 << 21) + 1024));
        Run run = rig.run(rig.port, "LARGE", "[identify, validate, erase: {methods: sanitize-block, verify: markers}]");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
    }

    @Test
    void anOldEmmcPassesOnlyAsAPartWithoutHealth() {
        rig.port.insert(new SimMmcCard(Variant.OLD_EMMC, "EMMC", 0xC0FFEE42, Rig.SECTORS));
        assertThat(rig.run(rig.port, "EMMC", "production").code()).isEqualTo("no-smart");

        rig.catalog("without", "parts: [{number: EMMC, smart-layout: none}]");
        Run run = rig.run(rig.port, "EMMC", "production");
        assertThat(run.erase().method()).isEqualTo("secure-discard");
        assertThat(run.marks().toString()).contains("Health was not checked");
    }

    @Test
    void aPartWithoutHealthStillFailsIfTheCardSaysThatItIsWorn() {
        rig.catalog("without", "parts: [{number: EMMC, smart-layout: none}]");
        insert(Variant.EMMC, Fault.WORN);
        assertThat(rig.run(rig.port, "EMMC", "inspect").code()).isEqualTo("worn");
    }

    @ParameterizedTest
    @CsvSource({"none,", "standard, station-fault"})
    void aMakersCommandGoesOnlyToAPartThatNamesIt(String layout, String code) {
        rig.catalog("without", "parts: [{number: SD, smart-layout: " + layout + "}]");
        SimMmcCard card = insert(Variant.SD);
        assertThat(rig.run(rig.port, "SD", "production").code()).isEqualTo(code);
        Inspection.ofDisk(rig.open(), rig.site.catalog());
        assertThat(card.received()).extracting(MmcCommand::opcode).containsOnly(13);
    }

    @Test
    void norToAnotherCardUnderThatPartsLabel() {
        SimMmcCard card = new SimMmcCard(Variant.SD, "OTHER", 0xC0FFEE42, Rig.SECTORS);
        rig.port.insert(card);
        assertThat(rig.run(rig.port, "SD", "[identify, health, validate]").outcome())
                .isEqualTo(Outcome.FAIL);
        assertThat(card.received()).extracting(MmcCommand::opcode).containsOnly(13);
    }

    @Test
    void aPageWithAnotherSignatureIsNoHealth() {
        rig.catalog("signed", "layouts: [{id: sd-swissbit, cmd56: {argument: 53420001h, signature: '4453'}}]");
        insert(Variant.SD);
        assertThat(rig.run(rig.port, "SD", "production").code()).isEqualTo("no-smart");
    }

    @ParameterizedTest
    @CsvSource({
        "production, 1,",
        "production, 3, used",
        "production, 90, worn",
        "full, 3, used",
        "full, 90, worn",
        "inspect, 100, worn"
    })
    void aMicronsSlcAreaIsHeldToTheLimitsOnLife(String recipe, byte percentUsed, String code) {
        rig.catalog("z", "parts: [{number: SD, smart-layout: sd-micron}]");
        insert(Variant.SD);
        byte[] page = Arrays.copyOf(new byte[] {'M', 'E', 0, 0, 0, 0, 0, 1, 1, percentUsed}, 512);
        int readyForData = 0x900;
        Port port = rig.tappedOnEveryProtocol(
                (command, real) -> command instanceof List<?> sent && ((MmcCommand) sent.get(0)).opcode() == 56
                        ? Collections.nCopies(sent.size(), new MmcPort.Response(readyForData, page))
                        : real.call());
        assertThat(rig.run(port, "SD", recipe).code()).isEqualTo(code);
    }

    @Test
    void aLayoutCannotNameAWriteAsItsRead() {
        assertThatThrownBy(() -> rig.catalog("bad", "layouts: [{id: acme, cmd56: {argument: 10h}}]"))
                .hasMessageContaining("odd");
    }

    @Test
    void aRecipeCanLimitAnEmmcsOwnFields() {
        insert(Variant.EMMC, Fault.USED);
        String recipe =
                "[identify, validate, health: {limits: [{measure: pre-eol, max: 1}, {measure: life-time-b, max: 1}]}]";
        assertThat(rig.run(rig.port, "EMMC", recipe).message()).startsWith("life-time-b is 2");
    }

    /** One-time fields are set by CMD6 (EXT_CSD), CMD26 (CID), CMD27 (CSD), CMD28 (write protection) and CMD42 (lock). */
    @ParameterizedTest
    @EnumSource
    void noStepAndNoEraseSetsAOneTimeField(Variant type) {
        SimMmcCard card = insert(type);
        String part = type == Variant.SD ? "SD" : "EMMC";
        for (Method method : Method.values()) {
            rig.run(rig.port, part, "[identify, validate, erase: {methods: " + Names.of(method) + "}]");
        }
        for (String recipe : List.of(
                "production", "returned-unit", "[identify, validate, audit, self-test, diagnostics, surface, speed]")) {
            rig.run(rig.port, part, recipe);
        }
        Inspection.ofDisk(rig.open(), rig.site.catalog());

        assertThat(card.received()).extracting(MmcCommand::opcode).isNotEmpty().isSubsetOf(6, 8, 13, 35, 36, 38, 56);
        assertThat(card.received()).extracting(MmcCommand::transfer).doesNotContain(DataPhase.WRITE_ZEROS);
        int sanitizeStart = 165;
        assertThat(card.received().stream()
                        .filter(command -> command.opcode() == 6)
                        .map(command -> command.argument() >> 16 & 0xFF)
                        .distinct())
                .isEqualTo(type == Variant.EMMC ? List.of(sanitizeStart) : List.of());
    }

    @ParameterizedTest
    @EnumSource(names = {"SD", "EMMC"})
    void aCaptureReadsAsTheCardDid(Variant type) throws IOException {
        SimMmcCard card = insert(type, Fault.USED);
        Inspection live = Inspection.ofDisk(rig.open(), rig.site.catalog());
        live.dump().save(rig.folder.resolve("capture"));

        assertThat(Measurement.find(live.readings(), "life-left"))
                .map(Measurement::amount)
                .contains("90 %");
        assertThat(Inspection.of(Dump.load(rig.folder.resolve("capture")), rig.site.catalog()))
                .usingRecursiveComparison()
                .ignoringFields("dump", "hiddenArea")
                .isEqualTo(live);
        assertThat(card.touched()).isFalse();
    }

    private SimMmcCard insert(Variant type, Fault... faults) {
        SimMmcCard card = new SimMmcCard(type, type == Variant.SD ? "SD" : "EMMC", 0xC0FFEE42, Rig.SECTORS, faults);
        rig.port.insert(card);
        return card;
    }
}
