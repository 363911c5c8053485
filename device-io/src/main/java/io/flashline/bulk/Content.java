package io.flashline.bulk;

import java.nio.ByteBuffer;

/** What belongs on a card. */
@FunctionalInterface
public interface Content {
    /** Fills a new buffer with whatever is the same in every chunk, so that it is not made again and again. */
    default void prime(ByteBuffer buffer) {}

    /** Makes a primed buffer hold, from zero to its limit, what belongs at {@code offset}. */
    void produce(long offset, ByteBuffer buffer);

    /** A pattern over and over. Its length must divide the sector size. */
    static Content repeating(byte[] pattern) {
        return new Content() {
            @Override
            public void prime(ByteBuffer buffer) {
                buffer.put(0, pattern);
                for (int filled = pattern.length; filled < buffer.limit(); filled *= 2) {
                    buffer.put(filled, buffer, 0, Math.min(filled, buffer.limit() - filled));
                }
            }

            @Override
            public void produce(long offset, ByteBuffer buffer) {}
        };
    }
}
