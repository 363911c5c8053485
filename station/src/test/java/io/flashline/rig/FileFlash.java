package io.flashline.rig;

import io.flashline.sim.Flash;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/** A simulated card's data in the file behind its loop device, so that an erase shows through the kernel. */
record FileFlash(FileChannel file) implements Flash {
    @Override
    public void read(long offset, ByteBuffer into) {
        throw new UnsupportedOperationException("data goes through the loop device");
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        throw new UnsupportedOperationException("data goes through the loop device");
    }

    @Override
    public void fill(long offset, long length, byte value) {
        byte[] block = new byte[(int) Math.min(length, 1 << 20)];
        Arrays.fill(block, value);
        try {
            for (long done = 0; done < length; ) {
                done += file.write(
                        ByteBuffer.wrap(block, 0, (int) Math.min(block.length, length - done)), offset + done);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
