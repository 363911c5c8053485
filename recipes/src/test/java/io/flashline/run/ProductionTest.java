package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.birth.BirthRecord;
import io.flashline.birth.Provenance;
import io.flashline.disk.Port;
import io.flashline.files.Json;
import io.flashline.health.HiddenArea;
import io.flashline.health.Inspection;
import io.flashline.journal.Journal;
import io.flashline.sim.Adapter;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProductionTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "F300, BE08TLJF5-3N000-D, Delkin Devices BE08TLJF5-3N000-D, 16007040, security, 128",
        "COMPACT_FLASH, ce02mhwcb-fd050-d, CE02MHWCB-FD050-D, 4097520, security, 128",
        "E200, MY0GTQH7A-R4000-D, MY0GTQH7A-R4000-D, 1957888, overwrite, ",
        "CACTUS, KC16GFI-X00S, CactusFlashCard, 31293440, security, 128",
        "MICRON, CTFDDAC256MAG, C300-CTFDDAC256MAG, 500118192, sanitize-block, 128"
    })
    void passesAFullSizeCardOfEachFamily(
            Model family, String part, String model, long sectors, String method, Integer log) {
        SimCard card = new SimCard(CardSpec.of(family, model, "A1B2", sectors, Fault.SMART_OFF));
        rig.port.insert(card);
        Run run = rig.run(rig.port, part, "production");

        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.erase().method()).isEqualTo(method);
        assertThat(run.erase().sanitizationClass())
                .isEqualTo(family == Model.MICRON ? Run.Sanitization.PURGE : Run.Sanitization.CLEAR);
        assertThat(run.erase().percentRead())
                .isBetween(method.equals("overwrite") ? 100 : 0.001, method.equals("overwrite") ? 100 : 2.0);
        assertThat(run.birthRecord().log()).isEqualTo(log);
        assertThat(run.rawSectors()).containsKeys("identify", "baseline/smart-data", "baseline/smart-thresholds");
        assertThat(run.steps().toString()).contains("SMART was off, and was enabled.");
        assertThat(BirthRecord.read(run.birthRecord().sector()).contents())
                .extracting("serial", "partNumber", "lot", "order", "runId", "recipeHash")
                .containsExactly(
                        "A1B2",
                        part.toUpperCase(Locale.ROOT),
                        "LOT-7",
                        "WO-1",
                        run.id(),
                        run.recipe().hash());
        assertThat(rig.provenance(card).status())
                .isEqualTo(log == null ? Provenance.Status.NO_HOST_LOGS : Provenance.Status.GENUINE);
        assertThat(card.hasPassword()).isFalse();
        assertThat(new Journal(rig.site.data()).read(0, 9).entries())
                .containsExactly(new Journal.Entry("run", Json.write(run)));
        assertThat(Json.write(Json.read(Json.write(run), Run.class))).isEqualTo(Json.write(run));
    }

    @ParameterizedTest
    @CsvSource({
        "F300, LIES_ABOUT_ERASE, data-survived, true",
        "MICRON, LIES_ABOUT_ERASE, data-survived, true",
        "CACTUS, ERASES_HALF, data-survived, true",
        "MICRON, ERASES_HALF, data-survived, true",
        "COMPACT_FLASH, ABORTS_ERASE, erase-failed, true",
        "MICRON, ABORTS_ERASE, erase-failed, true",
        "F300, KEEPS_PASSWORD, erase-failed, true",
        "F300, FORGETS_LOG, log-not-kept, true",
        "E200, DROPS_WRITES, media-error, true",
        "F300, WRAPS_AROUND, fake-capacity, true",
        "F300, LOSES_SPARES, spares-lost, true",
        "MICRON, LOSES_SPARES, spares-lost, true",
        "CACTUS, UNCORRECTABLE_ERRORS, ecc-errors, true",
        "MICRON, UNCORRECTABLE_ERRORS, ecc-errors, true",
        "F300, CRC_ERRORS, link-errors, true",
        "CACTUS, DATA_PATH_ERRORS, ecc-errors, true",
        "MICRON, DATA_PATH_ERRORS, ecc-errors, true",
        "CACTUS, ARRIVES_WITH_ERRORS, ecc-errors, false",
        "MICRON, ARRIVES_WITH_ERRORS, ecc-errors, false",
        "COMPACT_FLASH, HEAVILY_WRITTEN, used, false",
        "MICRON, HEAVILY_WRITTEN, used, false",
        "F300, WORN, worn, false",
        "MICRON, WORN, worn, false",
        "E200, WEAK_CHIP, worn, false",
        "E200, USED, used, false",
        "MICRON, USED, used, false",
        "F300, FROZEN, frozen, false",
        "F300, FOREIGN_PASSWORD, locked, false",
        "CACTUS, OUT_OF_ATTEMPTS, out-of-attempts, false",
        "MICRON, STILL_ERASING, still-erasing, false",
        "CACTUS, STILL_ERASING, still-erasing, false",
        "F300, HIDDEN_AREA, hidden-area, false",
        "F300, BAD_CHECKSUM, corrupt-sector, false",
        "COMPACT_FLASH, OTHER_CONTROLLER, wrong-part, false",
        "CACTUS, WRITE_PROTECTED, write-protected, false"
    })
    void noBadCardPasses(Model family, Fault fault, String code, boolean touched) {
        SimCard card = Rig.card(family, fault);
        Run run = rig.run(card, "production");

        assertThat(run.code()).as(run.message()).isEqualTo(code);
        assertThat(run.birthRecord()).isNull();
        assertThat(card.touched()).isEqualTo(touched);
        assertThat(card.hasPassword()).isEqualTo(fault == Fault.FOREIGN_PASSWORD || fault == Fault.OUT_OF_ATTEMPTS);
    }

    @Test
    void aWrongLabelFailsUntouchedAndSaysWhatDiffers() {
        SimCard card = new SimCard(new CardSpec(
                Model.COMPACT_FLASH,
                "CE02MHWCB-X1000-D",
                "A1B2",
                4097520,
                true,
                false,
                Duration.ZERO,
                Set.of(Fault.SMART_OFF)));
        rig.port.insert(card);
        assertThat(rig.run(rig.port, "CE04MHWCB-FD000-D", "production").message())
                .contains(
                        "Model: expected CE04MHWCB-FD000-D, found CE02MHWCB-X1000-D.",
                        "Capacity: expected 4 GB ±10%, found 2.10 GB",
                        "DMA: expected on, found off.",
                        "Drive type: expected fixed, found removable.");
        assertThat(rig.run(rig.port, "BE02TRXF5-3N000-D", "production").message())
                .contains("Form factor: expected cfast, found compactflash.");
        assertThat(card.touched()).isFalse();
        assertThat(Inspection.ofDisk(rig.open(), rig.site.catalog()).smart()).isEqualTo(Inspection.SmartState.OFF);
        assertThat(rig.run(rig.port, "CE02MHWCB-X1000-D", "inspect").outcome()).isEqualTo(Outcome.PASS);
        assertThat(card.touched()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "F300, NO_REGISTERS, overwrite, UNKNOWN",
        "F300, USB, overwrite, NONE",
        "COMPACT_FLASH, USB, overwrite, UNKNOWN"
    })
    void takesTheFirstMethodThatTheAdapterCarries(
            Model family, Adapter adapter, String method, HiddenArea.State hidden) {
        rig.port.insert(Rig.card(family), adapter);
        Run run = rig.run(rig.port, family.name(), "production");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.erase().method()).isEqualTo(method);
        assertThat(run.card().hiddenArea().state()).isEqualTo(hidden);
        assertThat(run.marks().toString().contains("judged from the attributes"))
                .isEqualTo(adapter == Adapter.NO_REGISTERS);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"NO_PASS_THROUGH", "ANSWERS_ZEROS", "NO_SMART", "JMS583_FOR_SATA"})
    void anAbortedEraseAndAWornCardFailThroughEveryAdapter(Adapter adapter) {
        rig.configure(List.of(SimPort.ADAPTER_ID), null);
        SimCard card = Rig.card(Model.F300, Fault.ABORTS_ERASE);
        rig.port.insert(card, adapter);
        assertThat(rig.run(rig.port, "F300", "production").code()).isEqualTo("erase-failed");
        assertThat(card.hasPassword()).isFalse();
        rig.port.insert(Rig.card(Model.F300, Fault.WORN), adapter);
        assertThat(rig.run(rig.port, "F300", "inspect").code()).isEqualTo("worn");
    }

    @Test
    void anE200PassesWithoutTheAttributeThatItsSheetIsUnsureOf() {
        assertThat(rig.run(Rig.card(Model.E200, Fault.NO_CRC_ATTRIBUTE), "production")
                        .outcome())
                .isEqualTo(Outcome.PASS);
    }

    @Test
    void aRunIsMarkedWhenNoWearLimitApplies() {
        assertThat(rig.run(Rig.card(Model.F300), "production").marks()).isEmpty();
        rig.catalog("z", "{layouts: [{id: mute}], parts: [{number: F300, smart-layout: mute}]}");
        assertThat(rig.run(Rig.card(Model.F300), "production").marks())
                .singleElement()
                .asString()
                .startsWith("Wear was not checked");
    }

    @Test
    void aSiteCanExpectAHiddenAreaAndNameItsFirmware() {
        rig.catalog("z", "parts: [{number: F300, hidden-sectors: 4096}, {number: CACTUS, firmware: [V2*]}]");
        assertThat(rig.run(Rig.card(Model.F300, Fault.HIDDEN_AREA), "production")
                        .outcome())
                .isEqualTo(Outcome.PASS);
        assertThat(rig.run(Rig.card(Model.CACTUS), "production").message())
                .isEqualTo("Firmware: expected V2*, found SIM1.0.");
    }

    @Test
    void aFailedRetestLeavesNoBirthRecord() {
        SimCard card = Rig.card(Model.F300);
        rig.run(card, "[identify, validate, erase, baseline, birth-record: {log: 85h}]");
        assertThat(rig.provenance(card).log()).isEqualTo(0x85);
        assertThat(rig.run(card, "[identify, validate, erase, final-check: {limits: {measure: power-ons, max: 0}}]")
                        .code())
                .isEqualTo("out-of-limits");
        assertThat(rig.provenance(card).status()).isEqualTo(Provenance.Status.ABSENT);
    }

    @Test
    void aVerdictThatCannotBeStoredIsNotShownAndLeavesNoRecord() {
        SimCard card = Rig.card(Model.F300);
        rig.port.insert(card);
        Path journal = new Journal(rig.site.data()).file();
        Port port = rig.tapped((request, real) -> {
            if (card.touched() && Files.isRegularFile(journal)) {
                Files.delete(journal);
                Files.createDirectory(journal);
            }
            return real.call();
        });
        assertThatThrownBy(() -> rig.run(port, "F300", "production")).isInstanceOf(UncheckedIOException.class);
        assertThat(rig.provenance(card).status()).isEqualTo(Provenance.Status.ABSENT);
    }
}
