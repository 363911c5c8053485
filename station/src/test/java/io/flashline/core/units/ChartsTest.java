package io.flashline.core.units;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.files.Json;
import io.flashline.rig.MadeRuns;
import io.flashline.run.Outcome;
import io.flashline.run.Plots;
import io.flashline.run.Run;
import io.flashline.ui.Axis;
import io.flashline.ui.Gauge;
import io.flashline.ui.Histogram;
import io.flashline.ui.Plot;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            0,   87,   true,  0 20 40 60 80 100
            143, 207,  true,  140 160 180 200 220
            0,   2,    true,  0 1 2
            0,   0,    true,  0 1
            -12, 30,   true,  -20 -10 0 10 20 30
            0,   0.7,  false, 0 0.2 0.4 0.6 0.8
            0,   5000, true,  0 1000 2000 3000 4000 5000
            """)
    void anAxisHasRoundTicksAroundItsValues(double low, double high, boolean whole, String ticks) {
        assertThat(Axis.over(low, high, 5, whole, 0, 100).ticks())
                .extracting(Axis.Tick::label)
                .containsExactly(ticks.split(" "));
    }

    @Test
    void aHistogramHasItsOutlierBeyondTheLimitAndTheRestBetween() {
        Histogram histogram = new Histogram(
                List.of(new Histogram.Bin(140, 144, 1, "", true), new Histogram.Bin(185, 189, 5000, "", false)),
                List.of(163.5, 212.5));
        assertThat(List.of(
                        histogram.bars().get(0).middle(),
                        histogram.limitLines().get(0).at(),
                        histogram.bars().get(1).middle(),
                        histogram.limitLines().get(1).at()))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(histogram.bars().get(0).height()).isGreaterThanOrEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"4,11,,false", "100,98,,true", "0,,0,true", "3,,0,false", "-6,0,,false", "8760,,100,false"})
    void aGaugesNeedleIsInItsRangeOnlyIfItPasses(long value, Long min, Long max, boolean passes) {
        Gauge gauge = Gauge.of("", "", "", passes, new Gauge.Reading(value, min, max, false));
        assertThat(gauge.at() >= gauge.from() && gauge.at() <= gauge.to()).isEqualTo(passes);
        assertThat(gauge.at()).isBetween(0.0, 200.0);
    }

    @Test
    void aSlowRegionIsDrawnAtItsAddressesAndWhatWasNotReadIsNot(@TempDir Path folder) throws IOException {
        Plots plots = new Plots(
                List.of(),
                List.of(
                        new Plots.Region(0, 90L, null),
                        new Plots.Region(100_000, 4L, null),
                        new Plots.Region(200_000, 91L, null)));
        String run = new MadeRuns(folder)
                .run("A1001", Outcome.PASS, Instant.EPOCH)
                .set("plots", Json.tree(plots))
                .toString();
        assertThat(RunPlots.of(Json.read(run, Run.class))).singleElement().satisfies(plot -> {
            assertThat(plot.curves()).hasSize(1);
            assertThat(plot.series().get(0).points())
                    .containsSequence(new Plot.Point(0.1, 4), new Plot.Point(0.2, 4))
                    .endsWith(new Plot.Point(0.3, 91));
        });
    }
}
