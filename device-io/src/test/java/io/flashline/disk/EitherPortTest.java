package io.flashline.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.sim.SimPlainDisk;
import io.flashline.sim.SimPort;
import java.util.List;
import org.junit.jupiter.api.Test;

class EitherPortTest {
    private final SimPort usb2 = new SimPort("usb2");
    private final SimPort usb3 = new SimPort("usb3");
    private final EitherPort socket = (EitherPort) EitherPort.of(List.of(usb2, usb3));

    @Test
    void theCardIsFoundUnderEitherNameAndTwoCardsAreNoSocket() {
        assertThat(EitherPort.of(List.of(usb2))).isSameAs(usb2);
        assertThat(socket.name()).isEqualTo("usb2 usb3");
        assertThat(socket.look()).isEmpty();

        usb3.insert(new SimPlainDisk("A", 64));
        Port.Insertion card = socket.look().orElseThrow();
        assertThat(socket.nameInUse()).isEqualTo("usb3");
        assertThat(socket.open(card, Port.Access.OWN).attachment().port()).isEqualTo("usb3");

        usb2.insert(new SimPlainDisk("B", 64));
        assertThatThrownBy(() -> socket.open(card, Port.Access.OWN)).hasMessageContaining("both have a disk");
    }
}
