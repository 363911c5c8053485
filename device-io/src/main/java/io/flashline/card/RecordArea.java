package io.flashline.card;

import io.flashline.disk.DiskException;
import java.util.Collections;
import java.util.SortedMap;

/** Numbered logs that belong to the host, lie outside the user data and outlive an erase. */
public interface RecordArea {
    RecordArea NONE = new RecordArea() {
        @Override
        public SortedMap<Integer, Integer> sizes() {
            return Collections.emptySortedMap();
        }

        @Override
        public byte[] read(int log, int bytes) {
            throw none();
        }

        @Override
        public void write(int log, byte[] data) {
            throw none();
        }

        private DiskException none() {
            return new DiskException(DiskException.Kind.REJECTED, "The card has no host logs.");
        }
    };

    /** The bytes in each log. */
    SortedMap<Integer, Integer> sizes();

    /** Whole sectors, from the log's start. */
    byte[] read(int log, int bytes);

    /** Whole sectors. They are out of the card's cache when it returns. */
    void write(int log, byte[] data);
}
