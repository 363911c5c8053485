package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.Command;
import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import java.io.IOException;
import java.io.StringReader;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernel's sdhci, mmc_block and usb-storage drivers. QEMU has no eMMC. */
@Slow
class LabSdAndUsbIT extends InLab {
    LabSdAndUsbIT() {
        super("sd-usb", "sg_inq", "sg_readcap", "mkfs.exfat", "fsck.exfat");
    }

    @Test
    void inspectAgreesWithSysfsOnTheSdCard() throws IOException {
        Properties sysfs = new Properties();
        sysfs.load(new StringReader(read("sysfs.out")));
        JsonNode card = passed("sd-inspect");

        assertThat(card.path("protocol").asText()).isEqualTo("SD");
        assertThat(card.path("model").asText()).isEqualTo(sysfs.getProperty("name"));
        assertThat("0x" + card.path("serial").asText()).isEqualToIgnoringCase(sysfs.getProperty("serial"));
        assertThat(card.path("sectors").asText()).isEqualTo(sysfs.getProperty("size"));
        assertThat(card.path("firmware").asText())
                .isEqualTo(Long.decode(sysfs.getProperty("hwrev")) + "." + Long.decode(sysfs.getProperty("fwrev")));
        assertThat(card.at("/details/maker-id").asText())
                .isEqualTo("%02Xh".formatted(Long.decode(sysfs.getProperty("manfid"))));
        assertThat(card.at("/details/made").asText())
                .isEqualTo(sysfs.getProperty("date").replaceFirst("(..)/(.*)", "$2-$1"));
    }

    @Test
    void inspectAgreesWithSgInqOnTheUsbDisk() {
        JsonNode disk = passed("usb-inspect");

        assertThat(disk.path("model").asText())
                .isEqualTo(sgInq("Vendor identification") + " " + sgInq("Product identification"));
        assertThat(disk.path("firmware").asText()).isEqualTo(sgInq("Product revision level"));
        assertThat(result("sg_readcap").out().strip())
                .isEqualTo("0x%x 0x%x"
                        .formatted(
                                disk.path("sectors").asLong(),
                                disk.path("logicalSectorSize").asInt()));
    }

    @ParameterizedTest
    @CsvSource({"sd, DEADBEEF", "usb, LABEL-1", "reader, LABEL-2"})
    void provisionPassesAndSaysThatHealthWasNotChecked(String name, String serial) {
        JsonNode run = passed(name);
        assertThat(run.path("outcome").asText()).isEqualTo("PASS");
        assertThat(run.path("serial").asText()).isEqualTo(serial);
        assertThat(run.path("marks").toString()).contains("Health was not checked");
    }

    @Test
    void theCardInTheReaderIsLeftWithACleanFileSystem() {
        assertThat(result("fsck").exit()).as(result("fsck").toString()).isZero();
    }

    @Test
    void aDiscardIsProven() {
        assertThat(passed("discard").at("/erase/reads").asText()).isEqualTo("FFh");
    }

    @Test
    void fillerInAnswerToCmd56IsNoHealthPage() {
        assertThat(result("no-page").out()).contains("no-smart", "does not answer CMD56 53420001h");
    }

    @Test
    void theUsbDiskIsNoAtaPartAndNeedsItsLabel() {
        assertThat(result("ata-part").json().path("code").asText()).isEqualTo("no-pass-through");
        assertThat(result("no-serial").exit()).isEqualTo(2);
        assertThat(result("no-serial").err()).contains("is needed from the label");
    }

    private JsonNode passed(String name) {
        Command command = result(name);
        assertThat(command.exit()).as(command.toString()).isZero();
        return command.json();
    }

    private String sgInq(String field) {
        return result("sg_inq")
                .out()
                .replaceFirst("(?s).*" + field + ":([^\n]*).*", "$1")
                .strip();
    }
}
