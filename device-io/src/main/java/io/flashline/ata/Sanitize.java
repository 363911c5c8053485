package io.flashline.ata;

import java.util.Optional;

/** The SANITIZE feature set. A command only starts the work; {@link #status} follows it. */
public enum Sanitize {
    CRYPTO(13, 0x11, 0, 0x43727970L),
    /** One pass of zeros. The count is explicit, because zero passes would mean sixteen. */
    OVERWRITE(14, 0x14, 1, 0x4F57L << 32),
    BLOCK(15, 0x12, 0, 0x426B4572L);

    private static final int SANITIZE = 0xB4;
    private static final int WORD = 59;
    private static final int FEATURE_SET_BIT = 12;

    private final int bit;
    private final int features;
    private final int count;
    private final long key;

    Sanitize(int bit, int features, int count, long key) {
        this.bit = bit;
        this.features = features;
        this.count = count;
        this.key = key;
    }

    /** {@code progress} runs to {@link #FULL}, and counts only while running. */
    public record Status(boolean completed, boolean running, boolean frozen, int progress) {
        public static final int FULL = 0x10000;

        /** Empty where the adapter lost the high byte of the count, which holds the state. */
        public static Optional<Status> of(Registers registers) {
            int flags = registers.count();
            return registers.complete()
                    ? Optional.of(new Status((flags & 0x8000) != 0, (flags & 0x4000) != 0, (flags & 0x2000) != 0, (int)
                            (registers.lba() & 0xFFFF)))
                    : Optional.empty();
        }
    }

    public static boolean anyOn(Identify card) {
        return card.bit(WORD, FEATURE_SET_BIT) && card.word(WORD) != 0xFFFF;
    }

    public boolean isOn(Identify card) {
        return anyOn(card) && card.bit(WORD, bit);
    }

    public AtaCommand start() {
        return AtaCommand.nonData("SANITIZE " + this, SANITIZE, features, count, key)
                .asExtended();
    }

    public static AtaCommand status() {
        return AtaCommand.nonData("SANITIZE STATUS", SANITIZE, 0, 0, 0).asExtended();
    }
}
