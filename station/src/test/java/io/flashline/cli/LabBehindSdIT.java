package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Command;
import io.flashline.rig.InLab;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Security erase, SANITIZE, host logs and hot-plug through the kernel's sd driver. The card is the simulator's. */
@Slow(wideLab = true)
class LabBehindSdIT extends InLab {
    LabBehindSdIT() {
        super("behind-sd", "hdparm");
    }

    @BeforeAll
    static void build() {
        Needs.tools("gcc");
        Command.must("gcc", "-O", "-Wall", "-o", "target/tcmu", "src/test/resources/lab/tcmu.c");
    }

    @Test
    void aUnitIsSanitizedAndItsRecordIsThereAfterAReplug() {
        assertThat(result("hdparm").out()).contains("TARGET1");
        assertThat(succeeded("production").at("/erase/method").asText()).isEqualTo("sanitize-block");
        assertThat(succeeded("record").toString()).contains("GENUINE");
    }

    @Test
    void aSecurityEraseLeavesNoDataAndNoPassword() {
        assertThat(succeeded("security").at("/erase/method").asText()).isEqualTo("security");
        assertThat(result("left").out().strip()).isEqualTo("0");
        assertThat(result("unlocked").out()).containsPattern("not\\s+enabled");
    }

    @Test
    void aCardThatIsPulledIsNotBlamed() {
        assertThat(result("pulled").out()).as(result("pulled").toString()).contains("\"removed\"");
    }
}
