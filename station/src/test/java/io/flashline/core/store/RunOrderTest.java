package io.flashline.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunOrderTest {
    private static RunRow run(Outcome outcome, long hour, RunRow... known) {
        RunRow row = new RunRow();
        row.id = UUID.randomUUID();
        row.kind = Run.Kind.PROVISION;
        row.outcome = outcome;
        row.wrote = true;
        row.finishedAt = hour;
        return row.following(Stream.of(known).map(each -> each.id).toList());
    }

    private static boolean isGood(RunRow... arrived) {
        return new History(RunOrder.of(List.of(arrived))).currentPass().isPresent();
    }

    @ParameterizedTest
    @ValueSource(ints = {-3, 3})
    void whatARunKnewOfCameBeforeItWhateverTheClocksSay(int hour) {
        RunRow pass = run(Outcome.PASS, 0);
        RunRow fail = run(Outcome.FAIL, hour, pass);
        RunRow retest = run(Outcome.PASS, -hour, pass, fail);
        assertThat(List.of(isGood(pass, fail), isGood(fail, pass))).containsOnly(false);
        assertThat(List.of(isGood(retest, fail, pass), isGood(pass, fail, retest)))
                .containsOnly(true);
    }

    @ParameterizedTest
    @ValueSource(ints = {-3, 3})
    void aUnitIsNotGoodWhileTheOrderCannotBeKnown(int hour) {
        assertThat(isGood(run(Outcome.PASS, 0), run(Outcome.FAIL, hour))).isFalse();
        assertThat(isGood(run(Outcome.ABORTED, hour), run(Outcome.PASS, 0))).isFalse();
        assertThat(isGood(run(Outcome.PASS, hour), run(Outcome.PASS, 0))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"-3, true", "3, false"})
    void runsOfEarlierReleasesKeepTheirOrder(int hour, boolean good) {
        assertThat(isGood(
                        run(Outcome.PASS, 0).following(null),
                        run(Outcome.FAIL, hour).following(null)))
                .isEqualTo(good);
    }
}
