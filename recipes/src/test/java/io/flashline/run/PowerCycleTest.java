package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.birth.Provenance;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Pause;
import io.flashline.disk.PowerSwitch;
import io.flashline.disk.ScsiPort;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.replay.Replay;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPlainDisk;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerCycleTest {
    private static final String LOAD =
            "[identify, validate, health: {standard: new}, image: {file: a.img}, %s baseline, birth-record]";
    private static final String CYCLE = "power-cycle: {off: 1ms},";

    private Rig rig;
    private PowerSwitch power;
    private final List<Run> earlier = new ArrayList<>();

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
        rig.file("a.img", "content ".repeat(4096));
        rig.trace = folder.resolve("run.trace");
        power = rig.port;
        rig.gate = new Job.Gate() {
            @Override
            public Optional<PowerSwitch> power() {
                return Optional.ofNullable(power);
            }

            @Override
            public Optional<List<Run>> earlierRuns(Run.Card card) {
                return Optional.of(earlier);
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"IGNORES_FLUSH, content-lost", "LOGS_IN_CACHE, log-not-kept"})
    void aCardThatForgetsAtPowerOffPassesWithoutTheStepAndFailsWithIt(Fault fault, String code) throws IOException {
        assertThat(rig.run(Rig.card(Model.F300, fault), LOAD.formatted("")).code())
                .isNull();
        assertThat(rig.run(Rig.card(Model.F300, fault), LOAD.formatted(CYCLE)).code())
                .isEqualTo(code);
        assertThat(rig.provenance().status()).isNotEqualTo(Provenance.Status.GENUINE);
        assertThat(Replay.of(rig.trace).agrees()).isTrue();
    }

    @Test
    void aGoodCardPassesAndIsTimed() throws IOException {
        Run run = rig.run(
                Rig.card(Model.F300),
                LOAD.formatted("power-cycle: {off: 1ms, count: 2, limits: [{measure: time-to-ready, max: 20000}]},"));
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(run.marks()).isEmpty();
        assertThat(run.steps().get(4).measurements()).map(Measurement::name).contains("time-to-ready");
        assertThat(cycles(run)).as("with the cold read of the birth record").isEqualTo(3);
        assertThat(Replay.of(rig.trace)).extracting("outcome", "difference").containsExactly(Outcome.PASS, null);
    }

    @Test
    void aSwitchThatLeavesThePowerOnIsTheSlotsError() {
        power = on -> {};
        Run run = rig.run(Rig.card(Model.F300), LOAD.formatted(CYCLE));
        assertThat(run.code()).isEqualTo("no-power-cycle");
        assertThat(run.outcome()).isEqualTo(Outcome.ERROR);
        assertThat(cycles(run)).isZero();
    }

    @Test
    void sharedPowerIsRefusedBeforeTheFirstWrite() {
        power = new PowerSwitch() {
            @Override
            public void set(boolean on) {
                throw new AssertionError("it was switched");
            }

            @Override
            public Optional<String> obstacle() {
                return Optional.of("It is shared.");
            }
        };
        SimCard card = Rig.card(Model.F300);
        assertThat(rig.run(card, LOAD.formatted(CYCLE)).message()).isEqualTo("It is shared.");
        assertThat(card.touched()).isFalse();
    }

    @Test
    void anotherCardAfterTheCycleIsNotTouched() {
        SimCard other = new SimCard(CardSpec.of(Model.F300, "F300", "OTHER", Rig.SECTORS));
        power = on -> {
            if (!on) {
                rig.port.insert(other);
            }
        };
        assertThat(rig.run(Rig.card(Model.F300), LOAD.formatted(CYCLE)).code()).isEqualTo("removed");
        assertThat(other.touched()).isFalse();
    }

    @Test
    void aStickIsMarkedAndKeepsItsContentButAnotherStickDoesNotPass() {
        String recipe = "[identify, validate, erase, " + CYCLE + " baseline]";
        rig.port.insert(new SimPlainDisk("STICK", Rig.SECTORS));
        Run run = rig.run(rig.port, "STICK", recipe);
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(run.marks()).contains(RunPhrase.MARK_POWER_UNPROVEN.english());

        SimPlainDisk other = new SimPlainDisk("STICK", Rig.SECTORS);
        power = on -> {
            if (!on) {
                rig.port.insert(other);
            }
        };
        assertThat(rig.run(rig.port, "STICK", recipe).code()).isEqualTo("content-lost");
        assertThat(other.touched()).isFalse();
    }

    @Test
    void withNoSwitchTheOperatorIsAsked() {
        power = null;
        SimCard card = Rig.card(Model.F300);
        rig.port.insert(card);
        Dial dial = new Dial();
        CompletableFuture<Run> run = CompletableFuture.supplyAsync(
                () -> rig.run(rig.port, "F300", rig.recipe("[identify, validate, erase, power-cycle]"), dial));
        assertThat(Pause.until(Duration.ofSeconds(30), () -> dial.read().needsOperator()))
                .isTrue();
        rig.port.insert(card);
        assertThat(run.join().code()).isNull();
        assertThat(rig.run(card, "[identify, validate, power-cycle: {replug-within: 10ms}]")
                        .code())
                .isEqualTo("no-power-cycle");
    }

    @Test
    void theStationsOwnCyclesDoNotMakeACardUsed() {
        SimCard card = Rig.card(Model.F300);
        String strict = "[identify, validate, health: {limits: [{measure: power-ons, max: 7, cause: used}]}]";
        Run burnIn = rig.run(card, "[identify, validate, burn-in: {count: 6, steps: [power-cycle: {off: 1ms}]}]");
        assertThat(cycles(burnIn)).isEqualTo(6);
        assertThat(rig.run(card, strict).code()).isEqualTo("used");
        earlier.add(burnIn);
        assertThat(rig.run(card, strict).code()).isNull();
    }

    @Test
    void aCutInMidWriteMustLeaveWhatWasFlushed() {
        String recipe = "[identify, validate, power-cycle: {off: 1ms, mid-write: true}, erase]";
        assertThat(rig.run(Rig.card(Model.F300), recipe).message()).isEqualTo("Every step passed.");
        assertThat(rig.run(Rig.card(Model.F300, Fault.DROPS_WRITES), recipe).code())
                .isEqualTo("media-error");
        assertThatThrownBy(() -> rig.recipe(LOAD.formatted("power-cycle: {mid-write: true},")))
                .hasMessageContaining("would destroy");
    }

    @Test
    void aSwitchClearsAFrozenCard() throws IOException {
        SimCard card = Rig.card(Model.F300);
        rig.port.insert(card);
        // SECURITY FREEZE LOCK, as a BIOS sends it.

        rig.open()
                .send(new ScsiPort.Request(
                        HexFormat.of().parseHex("8506200000000000000000000040f500"),
                        ScsiPort.Direction.NONE,
                        new byte[0],
                        Duration.ofSeconds(1)));
        power = null;
        assertThat(rig.run(rig.port, "F300", "production").code()).isEqualTo("frozen");
        power = rig.port;
        Run run = rig.run(rig.port, "F300", "production");
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(run.erase()).as("the step was run again").isNotNull();
        assertThat(run.steps().toString()).contains("switched it off and on");
        assertThat(cycles(run)).isOne();
        assertThat(Replay.of(rig.trace)).extracting("outcome", "difference").containsExactly(Outcome.PASS, null);
    }

    private static long cycles(Run run) {
        return run.steps().stream()
                .flatMap(step -> Measurement.find(step.measurements(), "power-cycles").stream())
                .mapToLong(Measurement::value)
                .sum();
    }
}
