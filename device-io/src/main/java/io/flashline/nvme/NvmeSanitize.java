package io.flashline.nvme;

import io.flashline.bulk.Progress;
import io.flashline.card.Capability;
import io.flashline.card.Context;
import io.flashline.card.Fields;
import io.flashline.card.Meter;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.Pause;
import io.flashline.message.internal.CardPhrase;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Sanitize, which reaches every namespace, and which the drive carries on with by itself, through a power cut too. */
record NvmeSanitize(Admin admin) {
    enum Action {
        CRYPTO(Capability.SANITIZE_CRYPTO, 0, 4),
        BLOCK(Capability.SANITIZE_BLOCK, 1, 2),
        /** One pass of zeros. A count of 0 would mean sixteen. */
        OVERWRITE(Capability.SANITIZE_OVERWRITE, 2, 1 << 4 | 3);

        final Capability capability;
        final int capabilityBit;
        private final int word;

        Action(Capability capability, int capabilityBit, int word) {
            this.capability = capability;
            this.capabilityBit = capabilityBit;
            this.word = word;
        }
    }

    private static final int SANITIZE = 0x84;
    private static final int STATUS_LOG = 0x81;
    private static final int FULL = 0x10000;
    private static final int DONE = 1;
    private static final int RUNNING = 2;
    private static final int FAILED = 3;
    private static final int DONE_AND_DEALLOCATED = 4;

    private record Status(int state, int progress) {}

    void requireIdle(Context context) {
        Status status = status();
        DiskException.unless(
                status.state != RUNNING,
                Kind.BUSY,
                "The drive has resumed an earlier sanitize, and is %d%% through it."
                        .formatted(100 * status.progress / FULL));
        if (status.state == FAILED) {
            context.mark(CardPhrase.MARK_SANITIZE_FAILED);
        }
    }

    /** The log's "done" may be an earlier sanitize's, so it shows only that the drive is ready to be read. */
    void run(Action action, Duration patience, Meter meter) {
        Progress progress = meter.counting(CardPhrase.SANITIZING, FULL, false);
        AtomicInteger shown = new AtomicInteger();
        admin.erase("Sanitize", SANITIZE, Admin.NO_NAMESPACE, action.word, Admin.TIMEOUT);
        boolean ended = Pause.until(patience, () -> {
            Status status = status();
            if (status.state == RUNNING) {
                progress.advance(status.progress - shown.getAndSet(status.progress));
                return false;
            }
            DiskException.unless(
                    status.state == DONE || status.state == DONE_AND_DEALLOCATED,
                    Kind.ERASE_FAILED,
                    "The sanitize ended without reporting success (state " + status.state + ").");
            return true;
        });
        DiskException.unless(
                ended,
                Kind.BUSY,
                "The sanitize has not ended in the time allowed. It is at %d%%.".formatted(100 * shown.get() / FULL));
    }

    private Status status() {
        Fields log = admin.log(STATUS_LOG, 512);
        return new Status(log.byteAt(2) & 7, (int) log.number(0, 2));
    }
}
