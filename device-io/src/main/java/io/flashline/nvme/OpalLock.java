package io.flashline.nvme;

import io.flashline.card.Fields;
import io.flashline.card.Lock;
import io.flashline.disk.DiskException;

/** A self-encrypting drive's lock. Linux reports a read of a locked one as a medium error. */
record OpalLock(Fields discovery) implements Lock {
    private static final int FIRST_FEATURE = 48;
    private static final int LOCKING = 0x0002;
    private static final int LOCKED_BIT = 2;

    /** Each feature has a code of two bytes, a version, and the length of the rest. */
    @Override
    public boolean isSet() {
        for (int at = FIRST_FEATURE; at + 4 < discovery.bytes().length; at += 4 + discovery.byteAt(at + 3)) {
            if ((discovery.byteAt(at) << 8 | discovery.byteAt(at + 1)) == LOCKING) {
                return discovery.bit(at + 4, LOCKED_BIT);
            }
        }
        return false;
    }

    @Override
    public boolean isFrozen() {
        return false;
    }

    @Override
    public void remove(String password) {
        throw new DiskException(
                DiskException.Kind.LOCKED,
                "The drive is locked by Opal. Unlock it, or revert it with the PSID on its label.");
    }
}
