package io.flashline.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort.Reply;
import io.flashline.sat.AtaLink;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import io.flashline.sim.NvmeReader;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimNvme;
import io.flashline.sim.SimPlainDisk;
import io.flashline.sim.SimPort;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plain SCSI command's reply means the same to every driver that sends one. */
class ScsiRepliesTest {
    private final AtomicReference<Reply> forced = new AtomicReference<>();

    @ParameterizedTest
    @CsvSource({
        "2, 0, 700002000000000a000000003a00, REMOVED",
        "2, 0, 72062800, REMOVED",
        "0, 1, '', REMOVED",
        "0, 3, '', TIMEOUT",
        "2, 0, 700003000000000a000000000c00, MEDIA",
        "2, 0, 7000030000000000, MEDIA",
        "0, 0, 700003000000000a000000000c00, MEDIA",
        "0, 0, 710003000000000a000000000c00, TRANSPORT",
        "2, 0, '', TRANSPORT",
        "8, 0, 700005000000000a000000002000, TRANSPORT"
    })
    void blamesTheSame(int status, int hostStatus, String sense, Kind kind) {
        Card stick = card(disk(port -> port.insert(new SimPlainDisk("Stick", 2048))));
        Card nvme = card(disk(port ->
                port.insert(new NvmeReader(new SimNvme(NvmeSpec.of("M", "S", 1 << 20)), NvmeReader.Chip.RTL9210))));
        AtaLink module = AtaLink.probe(disk(port -> port.insert(new SimCard(CardSpec.of(Model.E200, "M", "S", 2048)))))
                .orElseThrow();

        forced.set(new Reply(status, hostStatus, HexFormat.of().parseHex(sense), new byte[36], Duration.ZERO));

        Map.<String, Runnable>of(
                        "a stick's flush", stick::flushCache,
                        "an NVMe bridge's flush", nvme::flushCache,
                        "an NVMe bridge's Identify", nvme::identify,
                        "an eUSB module's INQUIRY", module::removableOverUsb)
                .forEach((name, command) -> assertThat(catchThrowableOfType(DiskException.class, command::run))
                        .as(name)
                        .isNotNull()
                        .returns(kind, DiskException::kind));
    }

    private static Card card(Disk disk) {
        return Drivers.find(disk, Context.NONE).orElseThrow();
    }

    /** Once a reply is forced, it answers every CDB with that. */
    private Disk disk(Consumer<SimPort> insert) {
        SimPort port = new SimPort("test");
        insert.accept(port);
        Disk real = port.open(port.look().orElseThrow(), Port.Access.OWN);
        return (Disk) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Disk.class},
                (proxy, method, arguments) -> method.getName().equals("send") && forced.get() != null
                        ? forced.get()
                        : method.invoke(real, arguments));
    }
}
