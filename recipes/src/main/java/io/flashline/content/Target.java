package io.flashline.content;

import io.flashline.journal.DataFolder;
import io.flashline.run.Bench;
import io.flashline.run.Dial;

/** The size of the card that an image is meant for, with a place to unpack it and a dial to show that on. */
record Target(long cardBytes, DataFolder data, Dial dial) {
    /** An image that is whole, but larger than the card. */
    static final class TooSmall extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooSmall(String message) {
            super(message);
        }
    }

    static Target of(Bench bench) {
        return new Target(bench.disk().bytes(), bench.site().data(), bench.dial());
    }
}
