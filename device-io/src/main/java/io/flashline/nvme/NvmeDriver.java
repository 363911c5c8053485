package io.flashline.nvme;

import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.card.Fields;
import io.flashline.disk.Attachment;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.NvmePort;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** NVMe. It must be asked before ATA, because some bridges make up an ATA identity for an NVMe drive. */
public final class NvmeDriver implements Driver {
    @Override
    public Optional<Card> find(Disk disk, Context context) {
        if (disk.attachment().bus() == Attachment.Bus.USB) {
            return UsbBridge.of(disk, context).flatMap(bridge -> behind(bridge, disk, context));
        }
        return disk.namespace().stream()
                .mapToObj(id -> card(disk, id, new Admin(disk).controller(), disk, context))
                .findFirst();
    }

    @Override
    public Optional<Capture> decode(Map<String, byte[]> pages, Context context) {
        return NvmePages.of(pages)
                .map(drive -> new Capture(
                        drive.identity(),
                        Optional.ofNullable(pages.get(NvmePages.HEALTH))
                                .map(log -> drive.health(Fields.of(NvmePages.HEALTH, log, HealthLog.BYTES)))));
    }

    @Override
    public List<String> readingNames() {
        return HealthLog.readingNames();
    }

    /** Empty if no NVMe drive answers: the RTL9210B takes SATA drives too, under the same id. */
    private static Optional<Card> behind(UsbBridge bridge, Disk disk, Context context) {
        return DiskException.emptyOn(new Admin(bridge)::controller, DiskException.Kind.NO_PASS_THROUGH)
                .filter(controller -> !controller.page().isBlank())
                .map(controller -> card(bridge, UsbBridge.NAMESPACE, controller, disk, context));
    }

    private static Card card(NvmePort port, int namespace, Controller controller, Disk disk, Context context) {
        return new NvmeCard(new Admin(port), namespace, controller, disk.bytes(), context);
    }
}
