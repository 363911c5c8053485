package io.flashline.mmc;

import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.disk.Disk;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** SD cards and eMMC. It sends nothing to a disk that is not on their kind of host. */
public final class MmcDriver implements Driver {
    @Override
    public Optional<Card> find(Disk disk, Context context) {
        return disk.mmcRegisters().map(registers -> new MmcCard(disk, registers, context));
    }

    @Override
    public Optional<Capture> decode(Map<String, byte[]> pages, Context context) {
        return Stream.of(true, false)
                .filter(sd ->
                        pages.containsKey(MmcPages.name(sd, "cid")) || (!sd && pages.containsKey(MmcPages.EXT_CSD)))
                .findFirst()
                .map(sd -> new MmcPages(sd, pages))
                .map(saved -> new Capture(saved.identity(), saved.health()));
    }

    @Override
    public List<String> readingNames() {
        return List.of("life-left", "life-time-a", "life-time-b", "pre-eol");
    }
}
