package io.flashline.cli;

import io.flashline.birth.HostLogs;
import io.flashline.birth.Provenance;
import io.flashline.birth.StationKeys;
import io.flashline.card.Card;
import io.flashline.drivers.Drivers;
import io.flashline.health.Inspection;
import io.flashline.run.Site;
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
        Site site = where.setup().site();
        StationKeys keys = site.keys();
        Provenance provenance = Device.at(device).look(disk -> {
            Card card = Drivers.find(disk, site.catalog().context()).orElseThrow(Inspection::noPassThrough);
            return Provenance.of(new HostLogs(card.recordArea(false)), card.identity(), keys);
        });
        output.print(provenance);
        return (provenance.status() == Provenance.Status.GENUINE ? Exit.PASSED : Exit.FAILED).code();
    }
}
