package io.flashline.run;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.birth.Provenance;
import io.flashline.bulk.Sweep;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.health.Health;
import io.flashline.health.HiddenArea;
import io.flashline.recipe.Recipes;
import io.flashline.sim.Adapter;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimMmcCard;
import io.flashline.sim.SimPlainDisk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A FAIL needs evidence against the card, and a PASS needs the data to be out of its cache. */
class SlotOrCardTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    /** The manual's table, row by row, on a drive that has every feature. */
    @ParameterizedTest
    @CsvSource({
        "USB, carries everything",
        "SIXTEEN_BYTE_ONLY, 16-byte commands only",
        "TWELVE_BYTE_ONLY, 12-byte commands only",
        "FIXED_SENSE, fixed-format sense",
        "NO_REGISTERS, returns no registers",
        "EMPTY_SENSE, empty sense data",
        "NO_SMART_STATUS, refuses SMART RETURN STATUS"
    })
    void eachAdapterDoesWhatTheManualSays(Adapter adapter, String row) throws IOException {
        rig.port.insert(Rig.card(Model.MICRON), adapter);
        Run run = rig.run(rig.port, "MICRON", "production");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        boolean ownStatus = run.incoming().judgedFrom() == Health.Source.STATUS_AND_ATTRIBUTES;
        assertThat(run.marks().toString().contains("judged from the attributes"))
                .isEqualTo(!ownStatus);
        boolean trims = rig.run(rig.port, "MICRON", "[identify, validate, erase: {methods: trim}]")
                        .outcome()
                == Outcome.PASS;
        String cells = Stream.of(
                        run.erase().method().equals("sanitize-block"),
                        trims,
                        ownStatus,
                        run.card().hiddenArea().state() == HiddenArea.State.NONE)
                .map(works -> works ? " yes[^|]*" : " no ")
                .collect(joining("\\|"));
        assertThat(Files.readString(Path.of("../docs/erasing.md")))
                .containsPattern("\\| " + row + " \\|" + cells + "\\|");
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_PASS_THROUGH", "ANSWERS_ZEROS"})
    void withoutPassThroughOnlyBlockCommandsWork(Adapter adapter) {
        rig.port.insert(Rig.card(Model.F300), adapter);
        assertThat(rig.run(rig.port, "F300", "production").code()).isEqualTo("no-pass-through");
        assertThat(erase("overwrite").erase().passes()).containsExactly("ff", "00");
    }

    @Test
    void anSdCardThatMayNotBeAskedStillGetsAPatternAndItsComplement() {
        rig.port.insert(new SimMmcCard(SimMmcCard.Variant.SD, "SD", 1, Rig.SECTORS));
        Port port = rig.tappedOnEveryProtocol((command, real) -> {
            DiskException.unless(command == null, DiskException.Kind.REFUSED, "Only root may send commands.");
            return real.call();
        });
        Run run = erase(port, "overwrite");
        assertThat(run.card()).isNull();
        assertThat(run.erase().passes()).containsExactly("ff", "00");
    }

    @Test
    void anAdapterThatRefusesSmartIsToBlame() {
        rig.port.insert(Rig.card(Model.F300), Adapter.NO_SMART);
        assertThat(rig.run(rig.port, "F300", "production").code()).isEqualTo("no-pass-through");
    }

    @ParameterizedTest
    @CsvSource({"LINK_TIMES_OUT, link-errors", "UNREADABLE_SECTOR, media-error", "UNREADABLE_WITHOUT_CAUSE, media-error"
    })
    void aFailedReadIsTheCardsOnlyIfTheCardSaysSo(Fault fault, String code) {
        assertThat(rig.run(Rig.card(Model.F300, fault), "[identify, validate, surface]")
                        .code())
                .isEqualTo(code);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 512})
    void aSectorThatTheAdapterDamagesOnceIsNotTheCardsFault(int bytes) {
        rig.port.insert(Rig.card(Model.F300));
        AtomicInteger reads = new AtomicInteger();
        Port port = rig.tapped((request, real) -> {
            if (request == null || request.cdb()[4] != (byte) 0xD0 || reads.getAndIncrement() > 0) {
                return real.call();
            }
            byte[] data = bytes == 0 ? new byte[512] : Arrays.copyOf(((ScsiPort.Reply) real.call()).data(), bytes);
            data[9] ^= (byte) Integer.signum(bytes);
            return new ScsiPort.Reply(0, 0, new byte[0], data, Duration.ZERO);
        });
        assertThat(rig.run(port, "F300", "production").code()).isEqualTo("link-errors");
    }

    @Test
    void theEraseCommandFailsAHiddenAreaToo() {
        SimCard card = Rig.card(Model.F300, Fault.HIDDEN_AREA);
        rig.port.insert(card);
        assertThat(erase("security").code()).isEqualTo("hidden-area");
        assertThat(card.touched()).isFalse();
    }

    @Test
    void saysThatAPartitionMayHaveLiftedAHiddenArea() {
        rig.port.insert(Rig.card(Model.F300));
        rig.open().write(0, ByteBuffer.allocate(512).putShort(510, (short) 0x55AA));
        assertThat(erase("security").steps().toString()).contains("Linux has lifted that area");
    }

    @Test
    void anUnreadableFirstSectorFailsAUnitButDoesNotStopTheEraseCommand() {
        rig.port.insert(Rig.card(Model.F300));
        AtomicInteger transfers = new AtomicInteger();
        Port port = rig.tapped((request, real) -> {
            if (request == null && transfers.incrementAndGet() == 1) {
                throw new DiskException(DiskException.Kind.MEDIA, "A read failed at sector 0.");
            }
            return real.call();
        });
        assertThat(rig.run(port, "F300", "production").code()).isEqualTo("media-error");

        transfers.set(0);
        Run run = erase(port, "security");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.marks().toString()).contains("unreadable first sector");
    }

    @ParameterizedTest
    @CsvSource({"1, PASS", "2, ERROR"})
    void aPlainDeviceMayClaimTheOneSectorThatLinuxTakesOff(int more, Outcome outcome) {
        rig.port.insert(new SimPlainDisk("STICK", Rig.SECTORS));
        Port port = rig.tapped((request, real) -> {
            Object reply = real.call();
            if (request != null && request.cdb()[0] == 0x25) {
                ByteBuffer.wrap(((ScsiPort.Reply) reply).data()).putInt((int) Rig.SECTORS - 1 + more);
            }
            return reply;
        });
        Run run = erase(port, "overwrite");
        assertThat(run.outcome()).as(run.message()).isEqualTo(outcome);
        assertThat(run.marks().toString().contains("one sector more")).isEqualTo(more == 1);
    }

    @Test
    void aCacheThatTheKernelDoesNotKnowIsFlushed() throws IOException {
        SimCard card = Rig.card(Model.COMPACT_FLASH);
        byte[] image = new byte[4096];
        new Random(1).nextBytes(image);
        rig.port.insert(card);
        rig.open().write(0, ByteBuffer.wrap(image));
        rig.open().flush();
        assertThat(afterReplug(card)).as("the kernel's flush alone").isEqualTo(new byte[512]);

        Files.write(rig.folder.resolve("a.img"), image);
        assertThat(rig.run(card, "[identify, validate, image: {file: a.img}]").outcome())
                .isEqualTo(Outcome.PASS);
        assertThat(afterReplug(card)).isEqualTo(Arrays.copyOf(image, 512));
        rig.run(card, "production");
        assertThat(rig.provenance(card).status()).isEqualTo(Provenance.Status.GENUINE);
    }

    @ParameterizedTest
    @CsvSource({"64, surface, its true size is 16777216", "16384, erase, Markers did not read back"})
    void aFakeCardIsFoundBehindItsCache(long mebibytes, String step, String message) {
        rig.catalog("z", "parts: [{number: F300, sectors: " + (mebibytes << 11) + "}]");
        SimCard card =
                new SimCard(CardSpec.of(Model.F300, "F300", Rig.SERIAL, mebibytes << 11, Fault.DROPS_PAST_ITS_END));
        Run run = rig.run(card, "[identify, validate, " + step + "]");
        assertThat(run.message()).contains(message);
        assertThat(run.code()).isEqualTo("fake-capacity");
    }

    private byte[] afterReplug(SimCard card) {
        rig.port.insert(card);
        return Sweep.sector(rig.open(), 0);
    }

    private Run erase(String method) {
        return erase(rig.port, method);
    }

    private Run erase(Port port, String method) {
        Recipe erase = Recipes.of(rig.site).tool("erase", "erase", Map.of("methods", method));
        return Runner.run(
                rig.site,
                new Job(erase, null, port, port.look().orElseThrow(), "1", Job.Ticket.NONE, Job.Gate.OPEN),
                new Dial());
    }
}
