package io.flashline.disk;

import java.util.Optional;
import java.util.OptionalInt;

/** One insertion of one card, held open for a whole job so that a recycled device name cannot redirect it. */
public interface Disk extends Blocks, ScsiPort, NvmePort, MmcPort, AutoCloseable {
    Attachment attachment();

    /** The USB device's own, which a reader gives for every card. */
    default Optional<String> usbSerial() {
        return Optional.empty();
    }

    /** Throws unless the insertion that was opened is still in its port. */
    void confirmPresent();

    @Override
    void close();

    /** What the PCIe link to the card carries at best. Empty on any other link, or if the kernel does not say. */
    default OptionalInt pcieMegabytesPerSecond() {
        return OptionalInt.empty();
    }

    /** The controller that it shares with other slots, so that their transfers slow each other. Empty if it has none. */
    default Optional<String> sharedLink() {
        return Optional.empty();
    }

    /** How much the other disks on its {@link #sharedLink} have moved so far, for any program. */
    default long bytesMovedByNeighbours() {
        return 0;
    }
}
