package io.flashline.content;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Packs with zstd. Most of a master is zeros, so long runs of them are not packed again and again, but are copies of one frame. */
final class ZstdPacker extends OutputStream {
    /** With this level, zstd leaves the processor enough time for the checksums. */
    private static final int LEVEL = 1;

    private static final int THREADS = 2;
    /** A new frame has to wait for the threads to finish the old one, which pays only for a long run. */
    private static final int RUN_BYTES = 16 << 20;

    private static final byte[] ZEROS = new byte[1 << 20];

    private final OutputStream file;
    private final ZstdOutputStream zstd;
    private final byte[] frameOfZeros;
    private long waitingZeros;

    ZstdPacker(OutputStream file) throws IOException {
        this.file = file;
        zstd = new ZstdOutputStream(file, LEVEL)
                .setWorkers(THREADS)
                .setChecksum(true)
                .setCloseFrameOnFlush(true);
        try (ZstdCompressCtx once = new ZstdCompressCtx()) {
            frameOfZeros = once.setLevel(LEVEL).setChecksum(true).compress(new byte[RUN_BYTES]);
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > ZEROS.length || !Arrays.equals(bytes, offset, offset + length, ZEROS, 0, length)) {
            packWaitingZeros();
            zstd.write(bytes, offset, length);
            return;
        }
        waitingZeros += length;
        if (waitingZeros >= RUN_BYTES) {
            zstd.flush();
            file.write(frameOfZeros);
            waitingZeros -= RUN_BYTES;
        }
    }

    @Override
    public void close() throws IOException {
        try (zstd) {
            packWaitingZeros();
        }
    }

    private void packWaitingZeros() throws IOException {
        while (waitingZeros > 0) {
            int length = (int) Math.min(ZEROS.length, waitingZeros);
            zstd.write(ZEROS, 0, length);
            waitingZeros -= length;
        }
    }
}
