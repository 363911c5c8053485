package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.Command;
import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** QEMU's NVMe drive behind the real driver. It has Format, but no Sanitize or self-test. */
@Slow
class LabNvmeIT extends InLab {
    LabNvmeIT() {
        super("nvme", "nvme", "smartctl", "mkfs.fat");
    }

    @Test
    void inspectAgreesWithNvmeCliAndSmartctl() {
        JsonNode ours = result("inspect").json();
        NvmeTools.assertAgreesWithNvmeCli(
                result("id-ctrl").json(),
                result("id-ns").json(),
                result("smart-log").json(),
                ours);
        NvmeTools.assertAgreesWithSmartctl(result("smartctl").json(), ours);
    }

    @Test
    void theServiceProvisionsItOnlyWithTheSecondCapability() {
        Command provision = result("provision");
        assertThat(provision.exit()).as(provision.toString()).isZero();
        assertThat(provision.json().toString())
                .contains("\"outcome\":\"PASS\",", "\"serial\":\"NVME0001\"", "\"method\":\"nvme-format\"");

        Command unprivileged = result("unprivileged");
        assertThat(unprivileged.exit()).as(unprivileged.toString()).isEqualTo(2);
        assertThat(unprivileged.out() + unprivileged.err()).contains("CAP_SYS_ADMIN");
    }

    @Test
    void aReturnedDriveIsCheckedAgainstTheRecordThatTheStationHolds() {
        Command returned = result("returned");
        assertThat(returned.exit()).as(returned.toString()).isZero();
        assertThat(returned.out()).contains("is genuine", "data-written-since-birth");
    }

    @Test
    void aFormatLeavesTheOtherNamespaceAloneAndSaysThatThereIsOne() {
        Command erase = result("one-of-two");
        assertThat(erase.exit()).as(erase.toString()).isZero();
        assertThat(erase.json().get("marks").toString()).contains("namespaces 1, 2");
        assertThat(result("neighbour").out()).startsWith("neighbour");
    }

    @ParameterizedTest
    @CsvSource({"mounted, is mounted at /mnt", "beside-mounted, shares its flash with"})
    void refuses(String name, String reason) {
        assertThat(result(name).exit()).isEqualTo(2);
        assertThat(result(name).err()).contains(reason);
    }
}
