package io.flashline.core.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.disk.Disk;
import io.flashline.disk.EitherPort;
import io.flashline.disk.Port;
import io.flashline.rig.SmallParts;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlotPortsTest {
    @TempDir
    Path folder;

    private SlotPorts with(String config) throws IOException {
        Files.writeString(folder.resolve("station.yaml"), config);
        return new SlotPorts(Setup.find(Setup.Mode.STATION, null, folder));
    }

    @Test
    void theConfigurationWinsOverATaughtSlotOfItsNameOrPort() throws IOException {
        SlotPorts first = with("");
        for (String slot : List.of("10", "1", "2", "3")) {
            first.keep(slot, List.of("loop90" + slot));
        }
        SlotPorts slots = with("slots: {1: loop911 loop902}");
        assertThat(slots.all())
                .containsExactly(
                        Map.entry("1", List.of("loop911", "loop902")),
                        Map.entry("3", List.of("loop903")),
                        Map.entry("10", List.of("loop9010")));
        assertThat(slots.overridden()).containsExactly("1", "2");
        assertThatThrownBy(() -> with("slots: {1: loop911 loop902, 2: loop902}"))
                .hasMessageContaining("same port");
        assertThatThrownBy(() -> with("slots: {1: loop911 sda}")).hasMessageContaining("needs a port");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 secret\", RUN+=\"x", "1 secret*", "secret", "1 secret\n2 secret", "1 a\n1 secret"})
    void aTaughtFileThatIsNotPlainNamesIsRefusedAndNotQuoted(String text) throws IOException {
        Files.writeString(folder.resolve("taught-slots"), text);
        assertThatThrownBy(with("")::all).hasMessageContaining("damaged").hasMessageNotContaining("secret");
    }

    @Test
    void theTaughtFileIsNotReadThroughALink() throws IOException {
        Files.createSymbolicLink(
                folder.resolve("taught-slots"), Files.writeString(folder.resolve("other"), "1 loop901"));
        assertThatThrownBy(with("")::all).hasMessageContaining("damaged");
    }

    @Test
    void aSlotTakesACardUnderEitherNameButNotUnderBoth() {
        SimPort usb2 = new SimPort("usb2");
        SimPort usb3 = new SimPort("usb3");
        Port slot = EitherPort.of(List.of(usb2, usb3));
        assertThat(slot.look()).isEmpty();
        usb3.insert(new SimCard(SmallParts.card(Model.F300, "FAST")));
        try (Disk disk = slot.open(slot.look().orElseThrow(), Port.Access.OWN)) {
            assertThat(disk.attachment().port()).isEqualTo("usb3");
        }
        usb2.insert(new SimCard(SmallParts.card(Model.F300, "SLOW")));
        assertThatThrownBy(() -> slot.open(slot.look().orElseThrow(), Port.Access.OWN))
                .hasMessageContaining("not one socket");
    }
}
