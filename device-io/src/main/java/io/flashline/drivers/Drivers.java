package io.flashline.drivers;

import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.disk.Disk;
import io.flashline.mmc.MmcDriver;
import io.flashline.nvme.NvmeDriver;
import io.flashline.sat.AtaDriver;
import io.flashline.scsi.ScsiDriver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Every protocol, in the order in which a device is asked. */
public final class Drivers {
    private static final List<Driver> ALL =
            List.of(new MmcDriver(), new NvmeDriver(), new AtaDriver(), new ScsiDriver());

    private Drivers() {}

    /** Empty for a device that can only be read and written. */
    public static Optional<Card> find(Disk disk, Context context) {
        return first(driver -> driver.find(disk, context));
    }

    public static Optional<Driver.Capture> decode(Map<String, byte[]> pages, Context context) {
        return first(driver -> driver.decode(pages, context));
    }

    public static List<String> readingNames() {
        return ALL.stream().flatMap(driver -> driver.readingNames().stream()).toList();
    }

    private static <T> Optional<T> first(Function<Driver, Optional<T>> question) {
        return ALL.stream().map(question).flatMap(Optional::stream).findFirst();
    }
}
