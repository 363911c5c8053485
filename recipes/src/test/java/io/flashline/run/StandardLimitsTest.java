package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.catalog.Measurement;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardLimitsTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    private Run run(Fault fault, String steps) {
        return rig.run(Rig.card(Model.CACTUS, fault), "[identify, validate, " + steps + "]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ARRIVES_WITH_ERRORS  | health: {standard: new}                                         | ecc-errors |
            ARRIVES_WITH_ERRORS  | health: {standard: any-age}                                     | ecc-errors |
            ARRIVES_WITH_ERRORS  | health: {standard: none}                                        |            |
            ARRIVES_WITH_ERRORS  | health: {limits: {measure: power-ons, max: 20}}                 |            | uncorrectable-errors is 300
            ARRIVES_WITH_ERRORS  | erase, baseline, birth-record                                   |            | uncorrectable-errors is 300
            ARRIVES_WITH_ERRORS  | health: {standard: new, limits: {measure: uncorrectable-errors, max: 300}} | |
            USED                 | health: {standard: new}                                         | used       |
            USED                 | health: {standard: any-age}                                     |            |
            USED                 | health                                                          |            |
            UNCORRECTABLE_ERRORS | health: {standard: new}, erase, final-check: {standard: any-age} | ecc-errors |
            UNCORRECTABLE_ERRORS | health: {standard: new}, erase, final-check                     |            | uncorrectable-errors-change is 6
            LOSES_SPARES         | health: {standard: new}, erase, baseline                        |            | spare-blocks-change is -6
            """)
    void theKeyDecidesTheVerdictAndWithoutItAUnitIsMarked(Fault fault, String steps, String code, String mark) {
        Run run = run(fault, steps);
        assertThat(run.code()).as(run.message()).isEqualTo(code);
        if (mark == null) {
            assertThat(run.marks()).isEmpty();
        } else {
            assertThat(run.marks()).singleElement().asString().contains("standard limit", mark);
        }
    }

    @Test
    void theRunKeepsEachLimitAsItWasApplied() {
        List<Measurement> found = run(Fault.USED, "health: {standard: new, limits: {measure: power-ons, max: 5000}}")
                .steps()
                .get(2)
                .measurements();
        assertThat(Measurement.find(found, "power-ons").orElseThrow().max()).isEqualTo(5000);
        assertThat(Measurement.find(found, "spares-left").orElseThrow().min()).isEqualTo(80);
    }

    @Test
    void theAuthorIsToldWhatARecipeLeavesOut() {
        assertThat(rig.recipe("production").review(rig.site)).isEmpty();
        assertThat(rig.recipe("production").text().lines()).hasSizeLessThanOrEqualTo(12);
        assertThat(rig.recipe("[identify, validate, health]").review(rig.site))
                .singleElement()
                .asString()
                .contains("standard: new");
        assertThat(rig.recipe("[identify, validate, erase]").review(rig.site))
                .singleElement()
                .asString()
                .contains("No step reads");
        assertThatThrownBy(() -> rig.recipe("[identify, validate, final-check: {standard: new}]"))
                .hasMessageContaining("health must come before it");
    }
}
