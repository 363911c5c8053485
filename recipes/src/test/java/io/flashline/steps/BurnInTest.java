package io.flashline.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.catalog.Measurement;
import io.flashline.run.Outcome;
import io.flashline.run.Plots;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BurnInTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    private Run burnIn(SimCard card, String options) {
        return rig.run(card, "[identify, validate, burn-in: {" + options + "}]");
    }

    private static long measured(Run run, String name) {
        return Measurement.find(run.steps().get(2).measurements(), name)
                .orElseThrow()
                .value();
    }

    @Test
    void repeatsForACountOrATimeAndKeepsItsPlotSmall() {
        Run counted = burnIn(Rig.card(Model.F300), "steps: [surface, erase], count: 3, max-temperature: 70");
        assertThat(counted.outcome()).as(counted.message()).isEqualTo(Outcome.PASS);
        assertThat(measured(counted, "cycles")).isEqualTo(3);
        assertThat(counted.plots().overTime().subList(1, 4))
                .allMatch(sample ->
                        sample.writeSpeed() != null && sample.temperature() == measured(counted, "peak-temperature"));
        assertThat(burnIn(Rig.card(Model.F300), "steps: [surface], time: 300ms")
                        .steps()
                        .get(2)
                        .millis())
                .isGreaterThanOrEqualTo(299);
        assertThat(burnIn(Rig.card(Model.CACTUS), "steps: [diagnostics], count: 1000")
                        .plots()
                        .overTime())
                .hasSizeBetween(120, 240);
    }

    @Test
    void stopsAtTheCycleThatBreaksALimit() {
        Run hot = burnIn(Rig.card(Model.F300, Fault.OVERHEATS), "steps: [surface], count: 50, max-temperature: 70");
        assertThat(hot.message()).startsWith("peak-temperature is ");
        assertThat(measured(hot, "cycles")).isEqualTo(3);
        assertThat(burnIn(
                                Rig.card(Model.F300, Fault.SLOWS_DOWN),
                                "steps: [surface], count: 50, max-slowdown-percent: 50")
                        .code())
                .isEqualTo("too-slow");
        assertThat(burnIn(Rig.card(Model.F300, Fault.FLIPS_LAST_BIT), "steps: [surface], count: 50")
                        .code())
                .isEqualTo("media-error");
    }

    @Test
    void saysWhichLimitsItCouldNotCheckAndWhatItCannotRepeat() {
        assertThat(burnIn(
                                Rig.card(Model.E200),
                                "steps: [surface], count: 1, max-temperature: 70, max-slowdown-percent: 9")
                        .marks())
                .hasSize(2)
                .allMatch(mark -> mark.contains("was not checked"));
        assertThatThrownBy(() -> rig.recipe("[identify, validate, burn-in: {steps: [birth-record], count: 2}]"))
                .hasMessageContaining("can repeat only");
        assertThatThrownBy(() -> rig.recipe("[identify, burn-in: {steps: [surface], count: 2}]"))
                .hasMessageContaining("validate must come before it");
    }

    @Test
    void aSlowRegionShowsAcrossTheCard() {
        rig.catalog("z", "parts: [{number: F300, sectors: 8192}]");
        List<Plots.Region> regions = rig.run(
                        new SimCard(CardSpec.of(Model.F300, "F300", Rig.SERIAL, 8192, Fault.SLOW_REGION)),
                        "[identify, validate, surface]")
                .plots()
                .acrossCard();
        assertThat(regions).extracting(Plots.Region::offset).containsExactly(0L, 1L << 20, 2L << 20, 3L << 20);
        assertThat(regions.get(1).writeSpeed()).isLessThanOrEqualTo(4);
        assertThat(regions).anyMatch(region -> region.writeSpeed() > 4);
    }
}
