package io.flashline.disk;

/** One insertion of one card, held open for a whole job so that a recycled device name cannot redirect it. */
public interface Disk extends Blocks, ScsiPort, NvmePort, AutoCloseable {
    Attachment attachment();

    /** Throws unless the insertion that was opened is still in its port. */
    void confirmPresent();

    @Override
    void close();
}
