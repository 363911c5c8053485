package io.flashline.sim;

import java.nio.ByteBuffer;

/** Where a simulated card keeps its data. */
public interface Flash {
    void read(long offset, ByteBuffer into);

    void write(long offset, ByteBuffer from);

    void fill(long offset, long length, byte value);
}
