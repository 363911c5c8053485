package io.flashline.run;

import static io.flashline.run.NvmeSpecimen.PART;
import static io.flashline.run.NvmeSpecimen.spec;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;
import io.flashline.sim.Fault;
import io.flashline.sim.NvmeReader;
import io.flashline.sim.NvmeSpec.Has;
import io.flashline.sim.SimDevice;
import io.flashline.sim.SimNvme;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** NVMe cards through whole runs. */
class NvmeTest {
    private static final String SELF_TEST = "steps: [identify, validate, self-test]";

    private Rig rig;

    @BeforeEach
    void station(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sanitize-block", "sanitize-crypto", "sanitize-overwrite", "nvme-format", "nvme-format-crypto"})
    void everyEraseIsProvenByMarkers(String method) {
        Run good = run(new SimNvme(spec().erasingIn(Duration.ofMillis(20))), erase(method));
        assertThat(good.outcome()).as(good.message()).isEqualTo(Outcome.PASS);
        assertThat(good.erase().method()).isEqualTo(method);
        for (Fault fault : List.of(Fault.LIES_ABOUT_ERASE, Fault.ERASES_HALF)) {
            assertThat(run(new SimNvme(spec(fault)), erase(method)).code()).isEqualTo("data-survived");
        }
        assertThat(run(new SimNvme(spec(Fault.ABORTS_ERASE)), erase(method)).code())
                .isEqualTo("erase-failed");
    }

    @ParameterizedTest
    @CsvSource({
        "WORN, worn",
        "USED, used",
        "HEAVILY_WRITTEN, used",
        "ARRIVES_WITH_ERRORS, ecc-errors",
        "UNCORRECTABLE_ERRORS, ecc-errors",
        "LOSES_SPARES, spares-lost",
        "WRAPS_AROUND, fake-capacity",
        "WRITE_PROTECTED, write-protected",
        "STILL_ERASING, still-erasing"
    })
    void productionNamesEachFault(Fault fault, String code) {
        assertThat(run(new SimNvme(spec(fault)), "production").code()).isEqualTo(code);
    }

    @Test
    void aRecipeCanLimitAReadingThatOnlyNvmeHas() {
        String recipe = "steps: [identify, validate, {health: {limits: [{measure: error-log-entries, max: 0}]}}]";
        assertThat(run(new SimNvme(spec()), recipe).message()).contains("error-log-entries is 1");
    }

    @ParameterizedTest
    @CsvSource({
        "0x01, worn",
        "0x02, station-fault",
        "0x04, worn",
        "0x06, worn",
        "0x08, worn",
        "0x10, worn",
        "0x40, worn"
    })
    void noCriticalWarningPassesAndHeatAloneBlamesTheSlot(int bits, String code) {
        rig.port.insert(new SimNvme(spec()));
        Run run = rig.run(
                rig.tappedOnEveryProtocol((command, real) -> {
                    Object answer = real.call();
                    if (command instanceof NvmePort.Command admin && admin.word(10) == 0x007F0002) {
                        ((NvmePort.Completion) answer).data()[0] = (byte) bits;
                    }
                    return answer;
                }),
                PART,
                "inspect");
        assertThat(run.code()).isEqualTo(code);
    }

    @Test
    void goesThroughTheStepsThatOnlySomeCardsHave() {
        String recipe =
                "steps: [identify, validate, audit, diagnostics, self-test, surface, erase, baseline, final-check]";
        for (SimDevice device :
                List.of(new SimNvme(spec()), new NvmeReader(new SimNvme(spec()), NvmeReader.Chip.JMS583))) {
            Run run = run(device, recipe);
            assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
            assertThat(String.join(" ", run.marks()).contains("self-test was not run"))
                    .isEqualTo(device instanceof NvmeReader);
        }
    }

    @Test
    void formatKeepsLargeSectors() {
        Run run = run(new SimNvme(spec().withOnly(Has.FORMAT, Has.LARGE_SECTORS)), "production");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.erase().method()).isEqualTo("nvme-format");
        assertThat(run.card().logicalSectorSize()).isEqualTo(4096);
    }

    @Test
    void aFrozenDriveBlamesTheSlot() {
        assertThat(run(new SimNvme(spec(Fault.FROZEN)), erase("nvme-format")).code())
                .isEqualTo("frozen");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sanitize-block", "sanitize-crypto", "nvme-format", "nvme-format-crypto"})
    void anEraseThatWouldReachAnotherNamespaceIsRefused(String method) {
        SimNvme card = new SimNvme(
                spec().withOnly(Has.SANITIZE, Has.FORMAT, Has.SECOND_NAMESPACE, Has.FORMAT_OF_ALL_NAMESPACES));
        Run run = run(card, erase(method));
        assertThat(run.outcome()).isEqualTo(Outcome.ERROR);
        assertThat(run.message()).contains("would reach another namespace");
        assertThat(card.touched()).isFalse();
    }

    @Test
    void productionKeepsToItsNamespaceAndSaysWhatLiesOutside() {
        SimNvme card = new SimNvme(spec().withOnly(Has.SANITIZE, Has.FORMAT, Has.SECOND_NAMESPACE));
        Run run = run(card, "production");
        assertThat(run.erase().method()).isEqualTo("nvme-format");
        assertThat(card.secondNamespaceErased()).isFalse();
        assertThat(String.join(" ", run.marks())).contains("namespaces 1, 2", "2097152 bytes outside this namespace");
    }

    @ParameterizedTest
    @EnumSource
    void behindABridgeItIsOverwrittenAndGetsNoAtaCommand(NvmeReader.Chip chip) {
        rig.port.insert(new NvmeReader(new SimNvme(spec()), chip));
        List<Integer> statuses = new ArrayList<>();
        Run run = rig.run(
                rig.tapped((request, real) -> {
                    Object reply = real.call();
                    if (reply instanceof ScsiPort.Reply scsi) {
                        statuses.add(scsi.status());
                    }
                    return reply;
                }),
                PART,
                "production");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.erase().method()).isEqualTo("overwrite");
        assertThat(statuses).as("the reader refuses what is not its own").containsOnly(0);
        assertThat(run(new NvmeReader(new SimNvme(spec(Fault.WORN)), chip), "production")
                        .code())
                .isEqualTo("worn");
        assertThat(run(new NvmeReader(new SimNvme(spec()), chip), erase("sanitize-block"))
                        .message())
                .contains("does not go through the USB bridge " + chip);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBlankOrStaleHealthLogIsNoGoodHealth(boolean stale) {
        rig.port.insert(new NvmeReader(new SimNvme(spec()), NvmeReader.Chip.RTL9210));
        byte[] last = new byte[512];
        Run run = rig.run(
                rig.tapped((request, real) -> {
                    ScsiPort.Reply reply = (ScsiPort.Reply) real.call();
                    if (request.cdb()[3] == 0x02) {
                        return new ScsiPort.Reply(0, 0, new byte[0], last.clone(), Duration.ZERO);
                    }
                    System.arraycopy(reply.data(), 0, last, 0, stale ? last.length : 0);
                    return reply;
                }),
                PART,
                "inspect");
        assertThat(run.code()).isEqualTo("corrupt-sector");
    }

    @Test
    void theSelfTestIsJudgedByItsOwnResult() {
        assertThat(run(new SimNvme(spec(Fault.FAILS_SELF_TEST)), SELF_TEST).code())
                .isEqualTo("self-test-failed");
        assertThat(run(new SimNvme(spec()), SELF_TEST).outcome()).isEqualTo(Outcome.PASS);
        // The card is still in, with that pass in its log. This time it takes the command and does nothing.
        Run ignored = rig.run(
                rig.tappedOnEveryProtocol(
                        (command, real) -> command instanceof NvmePort.Command admin && admin.opcode() == 0x14
                                ? new NvmePort.Completion(0, new byte[0])
                                : real.call()),
                PART,
                SELF_TEST);
        assertThat(ignored.code()).isEqualTo("self-test-failed");
    }

    private static String erase(String method) {
        return "steps: [identify, validate, {erase: {methods: [" + method + "]}}]";
    }

    private Run run(SimDevice device, String recipe) {
        rig.port.insert(device);
        return rig.run(rig.port, PART, recipe);
    }
}
