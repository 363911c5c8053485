package io.flashline.sim;

import io.flashline.disk.Attachment;
import io.flashline.disk.Blocks;
import io.flashline.disk.MmcPort;
import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;
import java.util.Optional;

/** Whatever can be put into a {@link SimPort}: a simulated card, with any adapter that it is in. */
public interface SimDevice extends Blocks, ScsiPort, NvmePort, MmcPort {
    Attachment attachment(String port);

    default Optional<String> usbSerial() {
        return Optional.empty();
    }

    /** What was in its cache is lost. */
    void powerCycle();
}
