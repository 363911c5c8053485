package io.flashline.sim;

import io.flashline.disk.Attachment;
import io.flashline.disk.Blocks;
import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;

/** Whatever can be put into a {@link SimPort}: a simulated card, with any adapter that it is in. */
public interface SimDevice extends Blocks, ScsiPort, NvmePort {
    Attachment attachment(String port);

    /** What was in its cache is lost. */
    void powerCycle();
}
