package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow(wideLab = true)
class LabFilesIT extends InLab {
    LabFilesIT() {
        super("files", "fatattr", "getfattr", "setcap");
    }

    @Test
    void theStationLeavesWhatTheKernelLeaves() {
        succeeded("written");
        assertThat(read("station.list"))
                .contains("søk.txt", "😀.txt", "old\nnew", "./team/sub d 2755 0:50")
                .isEqualTo(read("kernel.list"));
    }

    @ParameterizedTest
    @CsvSource({"soft, symbolic link", "hard, hard link", "signed, security.ima", "immutable, immutable"})
    void whatItCannotDoAlikeItRefuses(String name, String cause) {
        assertThat(result(name).json().path("message").asText()).contains("cannot take its files", cause);
    }
}
