package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.birth.BirthRecord;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.files.BadInput;
import io.flashline.health.Dump;
import io.flashline.health.Health;
import io.flashline.health.Inspection;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimPlainDisk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** USB sticks, and cards in readers that pass nothing on. */
class PlainMediaTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @Test
    void aStickPassesUnderItsLabelsSerialAndTheRunSaysWhatWasNotChecked() {
        insert("STICK");
        Run run = run(rig.port, "STICK", "production", "L-0042");

        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.serial()).isEqualTo("L-0042");
        assertThat(run.erase().passes()).containsExactly("ff", "00");
        assertThat(run.erase().sanitizationClass()).isEqualTo(Run.Sanitization.CLEAR);
        assertThat(run.baseline().status()).isEqualTo(Health.Status.UNKNOWN);
        assertThat(String.join(" ", run.marks()))
                .contains("Health was not checked", "Wear was not checked", "serial is the label's")
                .doesNotContain("attributes");
        assertThat(run.birthRecord().log()).isNull();
        assertThat(BirthRecord.read(run.birthRecord().sector()).contents().serial())
                .isEqualTo("L-0042");
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"", "000000000000", "n/a", "123456789012345678901", "Nº 7", " 42"})
    void withoutASerialFromTheLabelNothingIsWritten(String serial) {
        SimPlainDisk stick = insert("STICK");
        assertThatThrownBy(() -> run(rig.port, "STICK", "production", serial))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("serial");
        assertThat(stick.touched()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"F300", "E200", "SD", "EMMC", "UNSTATED", "CFAST", "WITH-HEALTH"})
    void onlyAPlainPartWithoutHealthRunsOnAPlainDevice(String part) {
        rig.catalog("others", """
                parts:
                  - {number: UNSTATED, capacity-gb: 0.002}
                  - {number: CFAST, capacity-gb: 0.002, form-factor: cfast, smart-layout: none}
                  - {number: WITH-HEALTH, capacity-gb: 0.002, form-factor: usb}
                """);
        SimPlainDisk lookalike = insert(part);
        assertThat(run(rig.port, part, "production", "L-0042").code()).isEqualTo("no-pass-through");
        assertThat(lookalike.touched()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"STICK", "IN-READER"})
    void anAtaCardIsNoPlainPart(String part) {
        rig.port.insert(Rig.card(Model.F300));
        assertThat(run(rig.port, part, "production", Rig.SERIAL).code()).isEqualTo("wrong-part");
    }

    @Test
    void aStickOfAnotherModelIsTheWrongPart() {
        insert("OTHER");
        assertThat(run(rig.port, "STICK", "production", "L-0042").code()).isEqualTo("wrong-part");
    }

    @Test
    void aCardIsTheSameUnitInEveryReaderAndIsKnownByItsSizeAlone() {
        insert("READER A");
        Run first = run(rig.port, "IN-READER", "production", "L-0042");
        insert("READER B");
        Run second = run(rig.port, "IN-READER", "production", "L-0042");

        assertThat(first.outcome()).as(first.message()).isEqualTo(Outcome.PASS);
        assertThat(second.card()).isEqualTo(first.card());
        assertThat(first.marks().toString()).contains("only its capacity");

        rig.port.insert(new SimPlainDisk("READER A", 2 * Rig.SECTORS));
        assertThat(run(rig.port, "IN-READER", "production", "L-0042").code()).isEqualTo("wrong-part");
    }

    @ParameterizedTest
    @CsvSource({"WRAPS_AROUND, fake-capacity", "DROPS_WRITES, media-error", "UNREADABLE_SECTOR, media-error"})
    void aBadStickFails(Fault fault, String code) {
        insert("STICK", fault);
        assertThat(run(rig.port, "STICK", "production", "L-0042").code()).isEqualTo(code);
    }

    @Test
    void stepsThatNeedNoHealthWorkAndTheirLastWriteOutlivesThePower() {
        SimPlainDisk stick = insert("STICK");
        rig.file("golden.img", "image of".repeat(512));
        Run run = run(
                rig.port,
                "STICK",
                "[identify, validate, audit, self-test, speed, surface, erase, image: {file: golden.img}]",
                "L-0042");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);

        stick.powerCycle();
        ByteBuffer start = ByteBuffer.allocate(4096);
        stick.read(0, start);
        assertThat(start.array()).asString().isEqualTo("image of".repeat(512));
    }

    @Test
    void aCardThatIsChangedInItsReaderEndsTheRun() {
        SimPlainDisk card = insert("READER");
        AtomicInteger asked = new AtomicInteger();
        byte[] mediumChanged = HexFormat.of().parseHex("700006000000000a00000000280000000000");
        Port port = rig.tapped(
                (request, real) -> request != null && request.cdb()[0] == 0x25 && asked.incrementAndGet() == 2
                        ? new ScsiPort.Reply(2, 0, mediumChanged, new byte[0], Duration.ZERO)
                        : real.call());

        assertThat(run(port, "IN-READER", "production", "L-0042").code()).isEqualTo("removed");
        assertThat(card.touched()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"false, PASS", "true, ABORTED"})
    void aStickThatIsSwappedWhileAProgramHasItIsNotTakenForTheSame(boolean swapped, Outcome outcome) {
        insert("STICK");
        Step program = bench -> {
            bench.handOver(swapped ? () -> insert("STICK") : () -> {});
            bench.findSameCard();
        };
        List<Recipe.Entry> steps =
                new ArrayList<>(rig.recipe("[identify, validate]").steps());
        steps.add(new Recipe.Entry("program", program, List.of(), steps.get(0).source()));
        Recipe recipe = new Recipe("test", "", "", Run.Kind.PROVISION, steps);

        Run run = rig.run(rig.port, "STICK", recipe, new Dial());
        assertThat(run.outcome()).as(run.message()).isEqualTo(outcome);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[preformat, validate, erase]", "[identify, validate, preformat, erase]"})
    void norIsOneThatIsSwappedDuringItsPreformat(String recipe) {
        insert("STICK");
        Path running = rig.folder.resolve("running");
        String waitsForTheSwap = "touch $0; while [ -e $0 ]; do sleep 0.02; done";
        rig.configure(
                List.of(),
                new Site.PreformatTool(
                        List.of("sh", "-c", waitsForTheSwap, running.toString()), Duration.ofMinutes(1)));
        CompletableFuture<SimPlainDisk> other = CompletableFuture.supplyAsync(() -> {
            Pause.until(Duration.ofMinutes(1), running.toFile()::exists);
            SimPlainDisk lookalike = insert("STICK");
            assertThat(running.toFile().delete()).isTrue();
            return lookalike;
        });

        assertThat(run(rig.port, "STICK", recipe, "L-0042").code()).isEqualTo("removed");
        assertThat(other.join().touched()).isFalse();
    }

    @Test
    void inspectAndItsCaptureGiveNoSerialAndNoHealthAtAnySize() throws IOException {
        rig.port.insert(new SimPlainDisk("BIG", 5L << 32));
        Inspection live = Inspection.ofDisk(rig.open(), rig.site.catalog());
        live.dump().save(rig.folder.resolve("capture"));
        Inspection saved = Inspection.of(Dump.load(rig.folder.resolve("capture")), rig.site.catalog());

        assertThat(new Inspection[] {live, saved}).allSatisfy(seen -> {
            assertThat(seen.model()).isEqualTo("SIM BIG");
            assertThat(seen.sectors()).isEqualTo(5L << 32);
            assertThat(seen.serial()).isEmpty();
            assertThat(seen.details()).containsEntry("usb-serial", "000000000819");
            assertThat(seen.health()).isEqualTo(Health.Status.UNKNOWN);
            assertThat(seen.problems()).isEmpty();
        });
    }

    private SimPlainDisk insert(String product, Fault... faults) {
        SimPlainDisk disk = new SimPlainDisk(product, Rig.SECTORS, faults);
        rig.port.insert(disk);
        return disk;
    }

    private Run run(Port port, String part, String recipe, String serial) {
        Job job = new Job(
                rig.recipe(recipe),
                rig.site.catalog().require(part),
                port,
                port.look().orElseThrow(),
                "1",
                new Job.Ticket("op", null, null, serial),
                rig.gate);
        return Runner.run(rig.site, job, new Dial());
    }
}
