package io.flashline.scsi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Erase;
import io.flashline.card.Eraser;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.message.internal.CardPhrase;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A disk that gives its name and size, and nothing more: no health, and no erase of its own. */
final class PlainCard implements Card {
    private final Disk disk;
    private final ScsiLink link;
    private final Context context;
    private final boolean inReader;
    private final Identity found;
    private boolean takesFlush = true;

    PlainCard(Disk disk, Context context) {
        this.disk = disk;
        this.context = context;
        link = new ScsiLink(disk);
        Map<String, byte[]> pages = readPages();
        inReader = ScsiPages.inReader(pages, context);
        found = decode(pages);
    }

    @Override
    public Identity identity() {
        return found;
    }

    @Override
    public Identity identify() {
        return decode(readPages());
    }

    @Override
    public Optional<HealthData> health(Depth depth) {
        return Optional.empty();
    }

    @Override
    public Optional<Eraser> eraser(Erase method) {
        return Optional.empty();
    }

    /** The kernel takes a USB disk that shows no caching page for one without a cache, and sends it no flush. */
    @Override
    public void flushCache() {
        try {
            if (takesFlush && !link.synchronizeCache()) {
                takesFlush = false;
                context.note("The device does not take SYNCHRONIZE CACHE, so it is taken to have no write cache.");
            }
        } catch (DiskException e) {
            if (e.kind() != DiskException.Kind.TRANSPORT || !link.answers()) {
                throw e;
            }
            context.mark(CardPhrase.MARK_FLUSH_FAILED);
        }
    }

    @Override
    public List<String> adapterLimits() {
        return List.of(
                "The device has no ATA pass-through, so it takes only plain parts: no health, and no erase but overwrite.");
    }

    private Identity decode(Map<String, byte[]> pages) {
        return ScsiPages.identity(pages, context.labelSerial().orElse(""), inReader);
    }

    private Map<String, byte[]> readPages() {
        Map<String, byte[]> pages = new LinkedHashMap<>();
        pages.put(ScsiPages.INQUIRY, link.inquiry());
        pages.put(ScsiPages.CAPACITY, link.capacity());
        disk.usbSerial().ifPresent(serial -> pages.put(ScsiPages.USB_SERIAL, serial.getBytes(ISO_8859_1)));
        return pages;
    }
}
