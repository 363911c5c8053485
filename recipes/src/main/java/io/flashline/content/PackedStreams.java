package io.flashline.content;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The streams of a gz or bz2 file, one after another, as parallel packers write them. Behind the last there may be
 * zeros and OpenWrt's trailer, and nothing else.
 */
final class PackedStreams extends InputStream {
    /** "FWx0", a checksum, a type, and the length of the whole block that these 16 bytes end. */
    private static final int OPENWRT = 0x46577830;

    private static final int TRAILER_BYTES = 16;

    @FunctionalInterface
    interface Decoder {
        /** It must leave {@code packed} just behind the stream, once it has read all of that. */
        InputStream of(InputStream packed) throws IOException;
    }

    private final FileChannel file;
    private final InputStream packed;
    private final Decoder decoder;
    private final byte[] signature;
    private final Consumer<String> notes;
    private @Nullable InputStream member;

    PackedStreams(FileInputStream file, Decoder decoder, Consumer<String> notes) throws IOException {
        this.file = file.getChannel();
        this.decoder = decoder;
        this.notes = notes;
        packed = new BufferedInputStream(file, 1 << 16);
        signature = peek();
        member = decoder.of(CloseShieldInputStream.wrap(packed));
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        while (member != null) {
            int read = member.read(buffer, offset, length);
            if (read >= 0) {
                return read;
            }
            member.close();
            member = Arrays.equals(peek(), signature) ? decoder.of(CloseShieldInputStream.wrap(packed)) : null;
            if (member == null) {
                skipRest();
            }
        }
        return -1;
    }

    private byte[] peek() throws IOException {
        packed.mark(2);
        byte[] next = packed.readNBytes(2);
        packed.reset();
        return next;
    }

    private void skipRest() throws IOException {
        long rest = 0;
        long zeros = 0;
        for (int next = packed.read(); next >= 0; next = packed.read()) {
            zeros += next == 0 && zeros == rest ? 1 : 0;
            rest++;
        }
        long trailer = 0;
        while (trailer + zeros < rest) {
            ByteBuffer end = ImageBytes.of(file)
                    .read(Math.max(0, file.size() - trailer - TRAILER_BYTES), TRAILER_BYTES)
                    .order(ByteOrder.BIG_ENDIAN);
            long block = ImageBytes.u32(end, 12);
            if (end.getInt(0) != OPENWRT || block < TRAILER_BYTES || trailer + block > rest) {
                throw new IOException(rest + " bytes of something else follow the packed image");
            }
            trailer += block;
        }
        if (rest > 0) {
            notes.accept("The last " + rest + " bytes of the file are " + (trailer > 0 ? "OpenWrt's trailer" : "zeros")
                    + ", and no part of the image.");
        }
    }
}
