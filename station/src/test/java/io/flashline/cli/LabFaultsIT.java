package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Disks that the real kernel uses, loses or cannot reach. */
@Slow
class LabFaultsIT extends InLab {
    LabFaultsIT() {
        super("faults", "mkswap");
    }

    @ParameterizedTest
    @CsvSource({"swap, is swap", "qualify, 46f4:0001 is not qualified"})
    void refuses(String name, String reason) {
        assertThat(result(name).exit()).isEqualTo(2);
        assertThat(result(name).err()).contains(reason);
    }

    @Test
    void aLinkThatTimesOutIsAnErrorAndNotTheCardsFailure() {
        assertThat(result("timeout").exit()).isEqualTo(3);
        assertThat(result("timeout").json().toString()).contains("\"outcome\":\"ERROR\",\"code\":\"link-errors\"");
    }

    @Test
    void aUsbDiskPulledInMidWriteIsAborted() {
        assertThat(result("pulled").exit()).isEqualTo(3);
        assertThat(result("pulled").json().toString()).contains("\"outcome\":\"ABORTED\",\"code\":\"removed\"");
    }
}
