package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StrikesTest {
    private Fixture line;
    private Strikes strikes;

    @BeforeEach
    void open(@TempDir Path folder) {
        line = new Fixture(folder, "rules: {slot-strikes: 2}");
        restart();
    }

    @Test
    void strikesOutliveARestartAndSoDoesTheirResult() {
        ends(1, "A", Cause.LINK_ERRORS);
        restart();
        assertThat(outOfService()).isEmpty();
        ends(1, "B", Cause.TIMEOUT);
        restart();
        assertThat(line.slot(1).outOfService()).hasValue("It failed 2 good cards in a row.");
    }

    @Test
    void aFailureBecomesAStrikeWhenTheUnitPassesElsewhereEvenAfterARestart() {
        ends(1, "A", Cause.TOO_SLOW);
        ends(1, "B", Cause.TOO_SLOW);
        restart();
        passes(2, "A");
        assertThat(outOfService()).isEmpty();
        passes(3, "B");
        assertThat(outOfService()).containsExactly("1");
    }

    @Test
    void aBadLotWrongLabelsAndOneCardTriedAgainAreNotTheSlotsFault() {
        for (String serial : List.of("A", "B", "C")) {
            ends(1, serial, Cause.TOO_SLOW);
            ends(1, "L" + serial, Cause.WRONG_PART);
            passes(2, "L" + serial);
            ends(3, "SAME", Cause.TIMEOUT);
        }
        assertThat(outOfService()).isEmpty();
    }

    @Test
    void cardsThatGaveNoSerialCountOneByOne() {
        ends(1, "", Cause.TIMEOUT);
        ends(1, "", Cause.TIMEOUT);
        assertThat(outOfService()).containsExactly("1");
    }

    @Test
    void aPassClearsThemForGoodAndFurtherPassesFileNothing() {
        ends(1, "A", Cause.FROZEN);
        passes(1, "B");
        passes(1, "C");
        assertThat(line.filed).hasSize(2);
        restart();
        ends(1, "D", Cause.FROZEN);
        assertThat(outOfService()).isEmpty();
    }

    @Test
    void aSlotThatIsPutBackBeginsClean() {
        ends(1, "A", Cause.TIMEOUT);
        ends(1, "B", Cause.TIMEOUT);
        line.slots.takeOut(line.slot(1), null, "sam");
        restart();
        ends(1, "C", Cause.TIMEOUT);
        assertThat(outOfService()).isEmpty();
    }

    @Test
    void aSlotThatHasFailedAWholeLotStillAnswersForItsLatestCards() {
        for (int unit = 0; unit < 110; unit++) {
            ends(1, "U" + unit, Cause.TOO_SLOW);
        }
        passes(2, "U108");
        passes(2, "U109");
        assertThat(outOfService()).containsExactly("1");
    }

    @Test
    void aSlotThatIsSetAsideForAMasterStaysSo() {
        ends(1, "A", Cause.TIMEOUT);
        ends(1, "B", Cause.TOO_SLOW);
        line.slots.takeOut(line.slot(1), Slots.FOR_MASTERS, "sue");

        passes(2, "B");

        assertThat(line.slot(1).outOfService()).hasValue(Slots.FOR_MASTERS.english());
    }

    private void restart() {
        line.restart();
        strikes = new Strikes(line.setup, line.slots, line.cabinet);
    }

    private List<String> outOfService() {
        return line.slots.all().stream()
                .filter(slot -> slot.outOfService().isPresent())
                .map(Slot::name)
                .toList();
    }

    private void passes(int slot, String serial) {
        Run run = run(serial);
        when(run.provisioned()).thenReturn(true);
        strikes.note(line.slot(slot), run);
    }

    private void ends(int slot, String serial, Cause cause) {
        Run run = run(serial);
        when(run.outcome()).thenReturn(cause.outcome());
        when(run.code()).thenReturn(Names.of(cause));
        strikes.note(line.slot(slot), run);
    }

    private static Run run(String serial) {
        Run run = mock(Run.class);
        when(run.serial()).thenReturn(serial);
        when(run.id()).thenReturn(UUID.randomUUID());
        return run;
    }
}
