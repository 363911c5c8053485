package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.flashline.catalog.KnownQuirk;
import io.flashline.catalog.Measurement;
import io.flashline.smart.Claim;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A reading of 5 against a limit of 3, with what other sources say of it. */
class GaugesTest {
    private static final Limit FEW_ERRORS = new Limit("errors", null, 3L, null, null, Cause.ECC_ERRORS);
    private static final Limit NO_HOURS = new Limit("hours", null, 0L, null, null, Cause.USED);

    private final Gauges gauges = new Gauges();

    private void read(long value, Long... bySource) {
        gauges.add(Measurement.of("errors", value, ""));
        gauges.add(Map.of(
                "errors",
                Stream.of(bySource)
                        .map(figure -> new Claim(
                                "errors",
                                KnownQuirk.Source.STATISTICS,
                                figure == null ? null : Measurement.of("errors", figure, "")))
                        .toList()));
    }

    private Cause verdict(Limit... limits) {
        return catchThrowableOfType(Stop.class, () -> gauges.judge(List.of(limits), null, name -> Optional.empty()))
                .why();
    }

    @Test
    void sourcesThatDisagreeHoldTheCardWhicheverOfThemIsShown() {
        for (long shown : List.of(5L, 0L)) {
            read(shown, 5L, 0L);
            assertThat(verdict(FEW_ERRORS)).isEqualTo(Cause.READINGS_DISAGREE);
            assertThat(gauges.disagreements()).hasSize(1);
            gauges.endStep();
        }
    }

    @Test
    void aRiseDuringTheRunCountsWhateverTheSourcesSay() {
        read(0);
        gauges.endStep();
        read(5, 5L, 0L);
        assertThat(verdict(new Limit("errors", null, 3L, 0L, null, Cause.ECC_ERRORS)))
                .isEqualTo(Cause.ECC_ERRORS);
    }

    @Test
    void aCardThatFailsAnywayIsBlamedForAFigureOnlyIfNoSourceContradictsIt() {
        gauges.add(Measurement.of("hours", 9, ""));
        read(5, 5L, 0L);
        assertThat(verdict(FEW_ERRORS, NO_HOURS)).isEqualTo(Cause.USED);
        read(5, 5L, null);
        assertThat(verdict(FEW_ERRORS, NO_HOURS)).isEqualTo(Cause.ECC_ERRORS);
    }

    @Test
    void theSourcesOfAnEarlierStepCastNoDoubtOnThisOne() {
        read(5, 5L, 0L);
        gauges.endStep();
        gauges.add(Measurement.of("errors", 5, ""));
        assertThat(verdict(FEW_ERRORS)).isEqualTo(Cause.ECC_ERRORS);
    }

    @Test
    void aVerdictGetsTheFigureOnlyOfABrokenLimitWithItsOwnCause() {
        read(5);
        gauges.add(Measurement.of("hours", 0, ""));
        List<Limit> limits = List.of(NO_HOURS, FEW_ERRORS);
        assertThat(gauges.withBreach(new Stop(Cause.ECC_ERRORS, "Bad."), limits)
                        .breach()
                        .value())
                .isEqualTo(5);
        assertThat(gauges.withBreach(new Stop(Cause.USED, "Bad."), limits).breach())
                .isNull();
    }
}
