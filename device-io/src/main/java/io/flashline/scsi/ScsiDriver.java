package io.flashline.scsi;

import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import java.util.Map;
import java.util.Optional;

/** Any disk that answers INQUIRY. Every bridge does, so this driver is asked last. */
public final class ScsiDriver implements Driver {
    @Override
    public Optional<Card> find(Disk disk, Context context) {
        return DiskException.emptyOn(() -> new PlainCard(disk, context), DiskException.Kind.NO_PASS_THROUGH);
    }

    @Override
    public Optional<Capture> decode(Map<String, byte[]> pages, Context context) {
        if (!pages.containsKey(ScsiPages.INQUIRY)) {
            return Optional.empty();
        }
        return Optional.of(
                new Capture(ScsiPages.identity(pages, "", ScsiPages.inReader(pages, context)), Optional.empty()));
    }
}
