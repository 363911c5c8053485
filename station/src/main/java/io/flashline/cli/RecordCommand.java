package io.flashline.cli;

import io.flashline.ata.Identify;
import io.flashline.birth.HostLogs;
import io.flashline.birth.Provenance;
import io.flashline.birth.StationKeys;
import io.flashline.health.Inspection;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import io.flashline.sat.AtaLink;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "record", description = "Reads and checks a card's birth record. It changes nothing.")
final class RecordCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DEVICE")
    private Path device;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        StationKeys keys = new StationKeys(where.setup().data());
        Provenance provenance = Device.at(device).look(disk -> {
            AtaLink link = AtaLink.probe(disk).orElseThrow(Inspection::noPassThrough);
            Identify card = link.identify();
            Stop.unless(
                    !card.smartOff(),
                    Cause.NO_SMART,
                    "SMART is off, so the card's logs cannot be read. The recipe returned-unit enables it.");
            return Provenance.of(new HostLogs(link, false), card, keys);
        });
        output.print(provenance);
        return (provenance.status() == Provenance.Status.GENUINE ? Exit.PASSED : Exit.FAILED).code();
    }
}
