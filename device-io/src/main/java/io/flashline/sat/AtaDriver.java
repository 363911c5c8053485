package io.flashline.sat;

import io.flashline.ata.Identify;
import io.flashline.card.Bridge;
import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.disk.Attachment;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.ScsiPort;
import io.flashline.scsi.ScsiLink;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** ATA: CompactFlash, CFast, eUSB and SATA SSDs. */
public final class AtaDriver implements Driver {
    @Override
    public Optional<Card> find(Disk disk, Context context) {
        Attachment at = disk.attachment();
        return at.bus() == Attachment.Bus.USB && context.bridgeOf(at) == Bridge.PLAIN
                ? Optional.empty()
                : find(disk, at.bus(), context);
    }

    public static Optional<Card> find(ScsiPort port, Attachment.Bus bus, Context context) {
        Optional<AtaLink> link;
        try {
            link = AtaLink.probe(port, bus == Attachment.Bus.USB);
        } catch (DiskException e) {
            // Readers turn down a command that they do not know in all sorts of ways.
            if (bus == Attachment.Bus.USB && e.isAnyOf(Kind.REJECTED, Kind.TRANSPORT)) {
                return Optional.empty();
            }
            if (bus == Attachment.Bus.USB && e.kind() == Kind.TIMEOUT && new ScsiLink(port).answers()) {
                context.note("The device hangs on ATA pass-through. A quirk with bridge: plain spares it the wait.");
                return Optional.empty();
            }
            throw e;
        }
        return link.map(found -> new AtaCard(found, bus, context));
    }

    @Override
    public Optional<Capture> decode(Map<String, byte[]> pages, Context context) {
        return Optional.ofNullable(pages.get(AtaPages.IDENTIFY))
                .map(Identify::new)
                .map(card -> new Capture(
                        AtaPages.identity(card, context.quirksOf(AtaPages.identity(card, Set.of()))),
                        AtaPages.health(pages, Optional.empty())));
    }

    @Override
    public List<String> readingNames() {
        return List.of(AtaPages.LOG_ENTRIES, AtaPages.LOGGED_MEDIA_ERRORS);
    }
}
